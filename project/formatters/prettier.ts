import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import type * as Prettier from "prettier";
import { foldersUpFrom } from "../files/find_config.ts";
import { isFolder } from "../files/stat_of.ts";

/** Text as Prettier leaves it, under the settings for its file: the project's Prettier if it has one, or else ours. */
export async function prettier(text: string, file: string): Promise<string> {
  const installed = foldersUpFrom(dirname(file))
    .map((dir) => join(dir, "node_modules", "prettier")).find(isFolder);
  const library: typeof Prettier = installed
    ? createRequire(file)(installed)
    : await import("prettier");
  const settings = await library.resolveConfig(file, { editorconfig: true });
  return await library.format(text, {
    ...settings,
    // They are not installed either.
    ...!installed && { plugins: [] },
    filepath: file,
  });
}
