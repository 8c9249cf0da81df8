import { existsSync } from "node:fs";
import { join } from "node:path";
import stripJsonComments from "strip-json-comments";
import { SetupError } from "@safeql/core/internal/describe";
import { positionsIn } from "@safeql/core/internal/text";
import { shownPath } from "../diagnostics/diagnostic.ts";
import { readTextFile } from "../files/read_text_file.ts";
import { writeTextFile } from "../files/write_file.ts";
import type { Entry } from "./entries.ts";

/** The known findings of each file, under the key that `fileKey` gives. */
export type Baseline = Map<string, Entry[]>;

const VERSION = 1;
const MAX_BYTES = 256 * 1024 * 1024;
const REWRITE = "run `safeql check --update-baseline` with no paths";

/** The file is not a baseline of any version, so nothing is lost when it is replaced. */
export class BrokenBaseline extends SetupError {}

export function baselinePath(projectDir: string): string {
  return join(projectDir, ".safeql", "baseline.json");
}

/** The same on every system. macOS may list a name with its accents apart. */
export function fileKey(file: string, projectDir: string): string {
  return shownPath(file, projectDir).normalize("NFC");
}

/** Empty if there is no file. Throws a `SetupError`. */
export function readBaseline(file: string): Baseline {
  if (!existsSync(file)) return new Map();
  const { text } = readTextFile(file, MAX_BYTES);
  const conflict = text.search(/^(?:<{7}|={7}|>{7})/m);
  if (conflict >= 0) {
    throw new BrokenBaseline(
      `The baseline has a merge conflict. Keep the entries of both sides, or ${REWRITE}.`,
      { file, ...positionsIn(text)(conflict) },
    );
  }
  const broken = (cause: string, at = 0): never => {
    throw new BrokenBaseline(
      `The baseline cannot be read: ${cause}. Restore it from git, or ${REWRITE}.`,
      { file, ...positionsIn(text)(at) },
    );
  };
  const fieldsOf = (value: unknown, name: string): [string, unknown][] =>
    typeof value === "object" && value !== null && !Array.isArray(value)
      ? Object.entries(value)
      : broken(`${name} is not an object`);

  let json: unknown;
  try {
    // A conflict that was resolved by hand often leaves a comma.
    json = JSON.parse(stripJsonComments(text, { trailingCommas: true }));
  } catch (error) {
    if (!(error instanceof SyntaxError)) throw error;
    const at = /at position (\d+)/.exec(error.message)?.[1];
    broken("it is not valid JSON", Number(at ?? 0));
  }
  const { version, files } = Object.fromEntries(fieldsOf(json, "it"));
  if (typeof version === "number" && version > VERSION) {
    throw new SetupError(
      `The baseline has version ${version}, which a newer SafeQL wrote. Upgrade SafeQL: this one reads version ${VERSION}.`,
      { file },
    );
  }
  if (version !== VERSION) broken(`its "version" is not ${VERSION}`);
  return new Map(
    fieldsOf(files, '"files"').map(([path, queries]) => [
      path,
      fieldsOf(queries, `"${path}"`).flatMap(([query, faults]) =>
        fieldsOf(faults, `a query of "${path}"`).map(([fault, count]) => {
          const [kind, ...subjects] = fault.split(" ");
          return Number.isSafeInteger(count) && Number(count) >= 0
            ? { query, kind, subjects, count: Number(count) }
            : broken(`a count in "${path}" is not a whole number`);
        })
      ),
    ]),
  );
}

/** Keeps the indentation and line ends that a formatter or git gave the file. Throws a `SetupError`. */
export function writeBaseline(file: string, baseline: Baseline): void {
  const old = existsSync(file) ? readTextFile(file, MAX_BYTES).text : "";
  const [, lineEnd = "\n", indent = "  "] = /^\{(\r?\n)([ \t]+)"/.exec(old) ??
    [];
  // Objects alone, since formatters fill lines with the items of an array.
  const json = { version: VERSION, files: sorted(filesOf(baseline)) };
  const text = `${JSON.stringify(json, null, indent)}\n`
    .replaceAll("\n", lineEnd);
  if (text !== old) writeTextFile(file, text);
}

type Tree = Map<string, Tree | number>;

function filesOf(baseline: Baseline): Tree {
  const files: Tree = new Map();
  for (const [path, entries] of baseline) {
    const queries = new Map<string, Map<string, number>>();
    for (const { query, kind, subjects, count } of entries) {
      const faults = queries.get(query) ?? new Map();
      const fault = [kind, ...subjects].join(" ");
      queries.set(query, faults.set(fault, (faults.get(fault) ?? 0) + count));
    }
    if (queries.size > 0) files.set(path, queries);
  }
  return files;
}

function sorted(tree: Tree): object {
  return Object.fromEntries(
    [...tree].sort(([a], [b]) => a < b ? -1 : 1).map((
      [key, value],
    ) => [key, typeof value === "number" ? value : sorted(value)]),
  );
}
