import type { Connection } from "./connection.ts";
import { matchesName } from "./name_pattern.ts";

/** Whether a connection's `include` and `exclude` make a script its own. `path` is from the config's folder, with forward slashes. */
export function ownsFile(
  { include, exclude = [] }: Pick<Connection, "include" | "exclude">,
  path: string,
): boolean {
  // A glob that names a folder means all that is in it.
  const matches = (written: string): boolean => {
    const glob = written.replace(/^\.\/+|\/+$/g, "");
    return glob === "" || glob === "." || matchesName(glob, path) ||
      matchesName(`${glob}/**`, path);
  };
  return (include?.some(matches) ?? true) && !exclude.some(matches);
}
