import { dirname, join } from "node:path";
import stripJsonComments from "strip-json-comments";
import { textOfFile } from "../files/file_cache.ts";
import { untilInvalidated } from "../files/invalidate.ts";

/** A `deno.json`, `tsconfig.json`, `package.json` or the like. Its content is whatever the user wrote. */
export interface Manifest {
  dir: string;
  json: Record<string, unknown>;
}

/** The paths whose content or absence has decided something. */
export type Inputs = Set<string>;

const parse = untilInvalidated((path): Manifest | undefined => {
  const text = textOfFile(path);
  if (text === undefined) return undefined;
  try {
    const json = JSON.parse(stripJsonComments(text, { trailingCommas: true }));
    return { dir: dirname(path), json: asRecord(json) };
  } catch {
    // Its own tool reports a broken one. To us it says nothing, and the imports that needed it go untyped.
    return undefined;
  }
});

export function readManifest(
  path: string,
  inputs: Inputs,
): Manifest | undefined {
  inputs.add(path);
  return parse(path);
}

/** The first of these files that the folder has. */
export function manifestIn(
  dir: string,
  names: string[],
  inputs: Inputs,
): Manifest | undefined {
  for (const name of names) {
    const manifest = readManifest(join(dir, name), inputs);
    if (manifest) return manifest;
  }
  return undefined;
}

export function asRecord(value: unknown): Record<string, unknown> {
  return typeof value === "object" && value !== null
    ? value as Record<string, unknown>
    : {};
}

/** The strings in a value that should be one, or a list of them. */
export function asStrings(value: unknown): string[] {
  return [value].flat().filter((item) => typeof item === "string");
}
