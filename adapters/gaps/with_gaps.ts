import { relative } from "node:path";
import type {
  Description,
  Engine,
  EngineSpec,
  QueryError,
  RelationDescription,
} from "@safeql/core/internal/describe";
import { gapBehind, gapUnder } from "./find_gap.ts";
import { type Gap, type Part, UNKNOWN } from "./gap.ts";

const MOST_NOTICES = 5;
const MOST_NAMES = 4;

/** An engine that tells of its schema's gaps, and does not judge a query that depends on one. */
export async function withGaps(
  engine: Engine,
  found: Gap[],
  { dialect, projectDir }: EngineSpec,
): Promise<Engine> {
  if (found.length === 0) return engine;
  const gaps = await withoutWhatIsThere(found, engine);
  const told = ({ origin, cause }: Gap): string => {
    if (!origin) return cause;
    const { file, line } = origin.place;
    const name = relative(projectDir, file).replaceAll("\\", "/");
    return `${name}${line ? `:${line}` : ""}: ${cause}`;
  };
  const unchecked = (gap: Gap, error?: QueryError): QueryError => ({
    kind: "error",
    message: gap.cause,
    ...error,
    unchecked: `It needs what was left out of the schema (${
      told(gap)
    }). ${gap.advice}`,
  });
  const judge = (answer: Description, sql: string): Description => {
    if (answer.kind === "error") {
      const gap = !answer.transient && gapBehind(gaps, answer, sql, dialect);
      return gap ? unchecked(gap, answer) : answer;
    }
    const gap = gapUnder(gaps, sql, dialect) ?? widened(answer, gaps).gap;
    return gap ? unchecked(gap) : answer;
  };

  const lines = gaps.filter(({ origin }) => origin).map((gap) =>
    `${told(gap)}. ${consequence(gap)} ${gap.advice}`
  );
  const more = lines.splice(MOST_NOTICES).length;
  if (more > 0) lines.push(`The schema has ${more} more such gaps.`);
  return {
    ...engine,
    notice: [engine.notice ?? [], lines].flat().join("\n") || undefined,
    describe: async (requests) =>
      (await engine.describe(requests))
        .map((answer, index) => judge(answer, requests[index].sql)),
    relations: async () => widened(await engine.relations(), gaps).value,
  };
}

function consequence({ leftOut }: Gap): string {
  const names = [
    ...new Set(
      leftOut.filter(({ kind }) => kind !== "rules" && kind !== "other")
        .map(({ table, name }) => table ? `${table}.${name}` : name),
    ),
  ].map((name) => name.replaceAll(UNKNOWN, "?"));
  if (names.splice(MOST_NAMES).length > 0) names.push("…");
  return `Queries that need it${
    names.length > 0 ? ` (${names.join(", ")})` : ""
  } are not checked.`;
}

/** A column that one statement could not add may have come from another. */
async function withoutWhatIsThere(gaps: Gap[], engine: Engine): Promise<Gap[]> {
  const isAdded = ({ kind, isStale }: Part): boolean =>
    kind === "column" && !isStale;
  if (!gaps.some(({ leftOut }) => leftOut.some(isAdded))) return gaps;
  const relations: RelationDescription[] = await engine.relations();
  const isThere = (part: Part): boolean =>
    relations.some(({ name, columns }) =>
      name.toLowerCase() === part.table &&
      columns.some(({ name }) => name.toLowerCase() === part.name)
    );
  return gaps.map((gap) => ({
    ...gap,
    leftOut: gap.leftOut.filter((part) => !isAdded(part) || !isThere(part)),
  }));
}

/** Makes each value of an opaque type unknown, since the real type may be any. `gap` is that of the first. */
function widened<Value>(
  value: Value,
  gaps: Gap[],
): { value: Value; gap?: Gap } {
  const owners = new Map(
    gaps.flatMap((gap) =>
      gap.leftOut.filter(({ kind }) => kind === "opaque type")
        .map(({ name }) => [name, gap] as const)
    ),
  );
  if (owners.size === 0) return { value };
  let gap: Gap | undefined;
  const json = JSON.stringify(value, (_key, shape) => {
    const owner = shape?.kind === "scalar" &&
      owners.get(shape.name.toLowerCase());
    if (!owner) return shape;
    gap ??= owner;
    return { kind: "unknown" };
  });
  return gap ? { value: JSON.parse(json), gap } : { value };
}
