import { randomUUID } from "node:crypto";
import { dirname } from "node:path";
import type { EngineSpec } from "@safeql/core/internal/describe";
import { digest, digestPath } from "../cache/digest.ts";
import { isFile, isFolder } from "../files/stat_of.ts";
import { readRunRecord } from "./run_record.ts";
import { isWithin } from "../files/is_within.ts";

/** Keeps what is cached for a run that has not happened from being found by another process. */
const THIS_PROCESS = randomUUID();

/**
 * The state of what a folder of programs rests on. `start` are the files that are known without a run.
 * The others are those of the last run, so until there is a fresh one the version is provisional.
 */
export function programVersion(
  spec: EngineSpec,
  start: string[],
): { id: string; files: string[]; start: string; isProvisional: boolean } {
  const { inputs, outcome, isFresh } = readRunRecord(spec, start);
  const paths = [...new Set([...start, ...inputs.map(([path]) => path)])];
  const stateOf = (all: string[]): string =>
    digest(JSON.stringify(all.map((path) => [path, digestPath(path)])));
  const isProvisional = !isFresh || !outcome;
  return {
    id: isProvisional
      ? digest(THIS_PROCESS + stateOf(paths))
      : digest(JSON.stringify([inputs, outcome])),
    // Manifests and packages are looked for up to the root, which is too far to watch.
    files: paths.filter((path) =>
      isFile(path) || isWithin(path, spec.projectDir) &&
        isFolder(dirname(path))
    ),
    start: stateOf(start),
    isProvisional,
  };
}
