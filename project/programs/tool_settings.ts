import { join } from "node:path";
import { textOfFile } from "../files/file_cache.ts";
import { foldersUpFrom } from "../files/find_config.ts";
import { entriesOf } from "../files/read_folder.ts";
import type { Inputs } from "../typescript/manifests.ts";
import type { Programs } from "./find_programs.ts";
import type { ToolSettings } from "./runner/protocol.ts";
import { TOOLS } from "./tool_table.ts";
import { isWithin } from "../files/is_within.ts";

const MAY_CONFIGURE =
  /^package\.json$|(?:migrat|knex|kysely|database|db|index|config|client|connect).*\.(?:[mc]?[jt]s|json)$/i;
const BESIDE = [".", ".config", "config", "scripts", "src", "db"];

/**
 * The options that a project gives its tool, from the text of the files beside and above the migrations.
 * They are read and never run, since they hold the real connection.
 */
export function toolSettings(
  { tool, folder, files }: Programs,
  projectDir: string,
  inputs: Inputs,
): ToolSettings {
  const { settings } = TOOLS[tool];
  if (!settings) return {};
  const candidates = foldersUpFrom(folder)
    .filter((dir, at) => at < 2 || isWithin(dir, projectDir))
    .flatMap((dir) => BESIDE.map((name) => join(dir, name)))
    .flatMap((dir) =>
      entriesOf(dir).filter(({ name }) => MAY_CONFIGURE.test(name))
        .map(({ name }) => join(dir, name))
    ).filter((path) => !files.some((file) => file.path === path));
  const texts = [...new Set(candidates)].flatMap((path) => {
    const text = textOfFile(path)?.replace(/^\s*\/\/.*/gm, "") ?? "";
    if (!settings.source.test(text)) return [];
    inputs.add(path);
    return [text];
  });
  // The app's own instance may have options that the one which migrates lacks.
  const own = texts.filter((text) => settings.migrates?.test(text));
  const text = (own.length > 0 ? own : texts).join("\n");
  const snakeCase = settings.snakeCase.exec(text)?.[0];
  return {
    table: settings.table.exec(text)?.[1],
    client: settings.client?.exec(text)?.[1],
    snakeCase,
    unread: snakeCase ? undefined : settings.unread?.exec(text)?.[0],
  };
}
