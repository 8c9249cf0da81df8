import { join } from "node:path";
import type { ProgramTool } from "@safeql/core/internal/config";
import type { EngineSpec } from "@safeql/core/internal/describe";
import { DENO_CONFIGS, foldersUpFrom } from "../files/find_config.ts";
import { asRecord, readManifest } from "../typescript/manifests.ts";
import { type FolderFile, listPrograms } from "./list_programs.ts";
import { locateImport } from "./locate_import.ts";
import { TOOLS } from "./tool_table.ts";

/** A folder of migrations that are to be run. */
export interface Programs {
  tool: ProgramTool;
  folder: string;
  files: FolderFile[];
  /** What to import the tool as, from the folder. */
  specifier: string;
}

/** The tool whose programs a folder holds, by their text and the project's manifests. It need not be installed. */
export function programToolOf(
  folder: string,
  projectDir: string,
): ProgramTool | undefined {
  return recognise(listPrograms(folder), [folder, projectDir]);
}

/** The programs that give a spec's schema, if programs do. */
export function findPrograms(spec: EngineSpec): Programs | undefined {
  const { source, plugins, projectDir, dialect } = spec;
  // The plugins here are those with a `migrate` hook.
  if (source.kind !== "migrations" || plugins.length > 0) return undefined;
  if (source.tool && !Object.hasOwn(TOOLS, source.tool)) return undefined;
  const folder = source.path;
  const all = listPrograms(folder);
  const tool = source.tool as ProgramTool | undefined ??
    recognise(all, [folder, projectDir]);
  if (!tool || !TOOLS[tool].dialects.includes(dialect)) return undefined;
  const files = filesFor(tool, all);
  if (files.every(({ script }) => script === undefined)) return undefined;

  const specifier = specifierOf(tool, files);
  const isRead = TOOLS[tool].isReadable &&
    locateImport(specifier, files[0].path, new Set()).kind === "missing";
  return isRead ? undefined : { tool, folder, files, specifier };
}

function filesFor(tool: ProgramTool, all: FolderFile[]): FolderFile[] {
  const { paths, runsSqlFiles } = TOOLS[tool];
  return all.filter(({ name, script }) =>
    paths.test(name) && (script !== undefined || runsSqlFiles)
  );
}

function recognise(all: FolderFile[], dirs: string[]): ProgramTool | undefined {
  if (all.length === 0) return undefined;
  // Where most files are SQL that no script reads, they are the migrations, and a tool that passes over them is not theirs.
  const scripts = all.flatMap(({ script }) => script ?? []);
  const sqlFiles = all.filter(({ name }) => /^[^/]*\d[^/]*\.sql$/.test(name));
  const hasSqlMigrations = sqlFiles.length >= scripts.length &&
    !scripts.some((script) => script.includes(".sql"));
  const tools = (Object.keys(TOOLS) as ProgramTool[])
    .filter((tool) => !hasSqlMigrations || TOOLS[tool].runsSqlFiles);
  const shows = (tool: ProgramTool, pattern?: RegExp): boolean =>
    filesFor(tool, all).some(({ script }) => script && pattern?.test(script));
  return tools.find((tool) => shows(tool, TOOLS[tool].sign)) ??
    tools.find((tool) =>
      shows(tool, TOOLS[tool].hint) && dependsOn(tool, dirs)
    );
}

function dependsOn(name: string, dirs: string[]): boolean {
  return [...new Set(dirs.flatMap(foldersUpFrom))].some((dir) =>
    ["package.json", ...DENO_CONFIGS].some((file) => {
      const json = readManifest(join(dir, file), new Set())?.json ?? {};
      return [json.dependencies, json.devDependencies, json.imports]
        .some((list) => name in asRecord(list));
    })
  );
}

/** A Deno project with no import map names the version in each import. */
function specifierOf(tool: ProgramTool, files: FolderFile[]): string {
  const written = new RegExp(
    `["']((?:npm:|jsr:@${tool}/)${tool}(?:@[^"'/]+)?)["']`,
  );
  return files.map(({ script }) => written.exec(script ?? "")?.[1])
    .findLast(Boolean) ?? tool;
}
