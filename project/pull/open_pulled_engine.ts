import { dirname, relative } from "node:path";
import {
  type EmbeddedOptions,
  openEmbeddedEngine,
} from "@safeql/adapters/internal/embedded";
import {
  type Engine,
  type EngineSpec,
  SetupError,
} from "@safeql/core/internal/describe";
import { schemaInput } from "../schema/schema_input.ts";
import { readPulledFile } from "./pulled_files.ts";
import { parsePulledHeader, PULL_FORMAT } from "./pulled_header.ts";

/** An embedded engine on the file that `safeql pull` wrote. Throws `SetupError`. */
export async function openPulledEngine(
  spec: EngineSpec,
  options: EmbeddedOptions,
): Promise<Engine> {
  if (spec.source.kind !== "pulled") {
    throw new TypeError(`A ${spec.source.kind} source was not pulled`);
  }
  const file = spec.source.path;
  const text = readPulledFile(file);
  if (text === undefined) {
    const name = relative(dirname(dirname(file)), file).replaceAll("\\", "/");
    throw new SetupError(
      `The database cannot be reached from \`deno lint\` or with --offline, and its schema has not been pulled. Run \`safeql pull\`, and commit ${name}.`,
    );
  }
  const { format } = parsePulledHeader(text)!;
  if (format > PULL_FORMAT) {
    throw new SetupError(
      `This schema is in format ${format}, and this SafeQL reads formats up to ${PULL_FORMAT}. Upgrade SafeQL, or run \`safeql pull\`.`,
      { file, line: 2 },
    );
  }
  if (!isWhole(text)) {
    throw new SetupError(
      "This schema does not end as `safeql pull` left it. Run `safeql pull` to write it again.",
      { file },
    );
  }

  try {
    return await openEmbeddedEngine(schemaInput(spec), options);
  } catch (error) {
    if (!(error instanceof SetupError)) throw error;
    throw new SetupError(
      `${
        error.message.replace(/\.?$/, ".")
      } Run \`safeql pull\` to write this file again.`,
      error.place,
    );
  }
}

/** A file sets the search path first and last. One that was cut short would load, with tables missing. */
function isWhole(text: string): boolean {
  return (text.match(/^set search_path to /gim) ?? []).length >= 2;
}
