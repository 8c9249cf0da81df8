import { inspect, isDeepStrictEqual } from "node:util";
import { printType } from "../../../../core/types/print_type.ts";
import type { TsType } from "../../../../core/types/ts_type.ts";
import { fitsRowCount } from "../../fit/row_count.ts";
import { misfits } from "../../fit/typescript_value.ts";
import { type DriverName, DRIVERS } from "../drivers.ts";
import type { Outcome, Trial } from "../trial.ts";
import type { Called } from "./call.ts";
import { excuseFor } from "./excuses.ts";
import { needsData } from "./needs_data.ts";

const NO_COLUMNS: TsType = { kind: "object", fields: [] };

/** Makes one call, and holds it against the property. */
export async function judge(
  trial: Trial,
  values: Record<string, unknown>,
  driver: DriverName,
  call: () => Promise<Called>,
): Promise<Outcome> {
  const { row = NO_COLUMNS, rowCount } = trial;
  const given = show(values);
  const fault = (reason: string): Outcome => ({
    kind: "fault",
    reason,
    values: given,
  });
  let called: Called;
  try {
    called = await call();
  } catch (thrown) {
    const error = thrown as Error;
    const reason = String(error.message);
    if (needsData(error, values, DRIVERS[driver].dialect)) {
      return { kind: "data", reason };
    }
    const excuse = excuseFor({ ...trial, driver, values, error });
    return excuse
      ? { kind: "excused", reason: excuse }
      : fault(`It threw: ${reason}`);
  }

  const { rows, returned } = called;
  let excuse: string | undefined;
  for (const misfit of rows.flatMap((it) => misfits(it, row))) {
    excuse = excuseFor({ ...trial, driver, values, misfit });
    if (excuse) continue;
    const { path, value, type } = misfit;
    return fault(
      `${["row", ...path].join(".")} is ${show(value)}, not ${printType(type)}`,
    );
  }
  if (excuse) return { kind: "excused", reason: excuse };
  if (rowCount && !fitsRowCount(rows.length, rowCount)) {
    return fault(`It has ${rows.length} rows, not ${rowCount}`);
  }
  if (returned instanceof Error) {
    excuse = excuseFor({ ...trial, driver, values, refused: rows });
    if (excuse) return { kind: "excused", reason: excuse };
    return fault(`It threw: ${returned.message}`);
  }
  if (!isDeepStrictEqual(returned, rows)) {
    return fault(`It returned ${show(returned)} for the rows ${show(rows)}`);
  }
  return { kind: "ran", rows: rows.length };
}

function show(value: unknown): string {
  return inspect(value, { depth: 6, breakLength: Infinity, compact: true });
}
