import { isComponent } from "../components/component_modules.ts";
import { statOf } from "../files/stat_of.ts";
import { listFiles } from "../files/list_files.ts";
import { FileCache, textOfFile } from "../files/file_cache.ts";
import { untilInvalidated } from "../files/invalidate.ts";

/** What the checker needs to know of a project besides the imports of the file at hand. */
export interface ProjectSources {
  /** The files that declare types which others see without importing them. */
  declarations: string[];
  /** The files that seem to hold queries, and so may come to need the checker. */
  withQueries: string[];
  folders: string[];
}

const traits = new FileCache((path, text) => ({
  declares: /^\s*declare\s+(?:global\b|module\s+["'])/m.test(text) ||
    (/\.d\.[mc]?ts$/.test(path) && !/^(?:import|export)\b/m.test(text)) ||
    /^export as namespace\b/m.test(text),
  hasQuery: /`\s*(?:select|insert|update|delete|with)\s/i.test(text),
}));

function listSources(dir: string): { files: string[]; folders: string[] } {
  // An editor may outlive the folder.
  return statOf(dir)
    ? listFiles(
      dir,
      (path) => /\.[mc]?[jt]sx?$/.test(path) || isComponent(path),
    )
    : { files: [], folders: [] };
}

/** The text of every script in a project, and the folders that they were found in. */
export const sourceTexts: (
  dir: string,
) => { texts: Map<string, string>; folders: string[] } = untilInvalidated(
  (dir) => {
    const { files, folders } = listSources(dir);
    const texts = new Map(files.map((path) => [path, textOfFile(path) ?? ""]));
    return { texts, folders };
  },
);

export const projectSources: (dir: string) => ProjectSources = untilInvalidated(
  (dir) => {
    const { files, folders } = listSources(dir);
    const sources: ProjectSources = {
      declarations: [],
      withQueries: [],
      folders,
    };
    for (const path of files) {
      const { declares, hasQuery } = traits.get(path) ?? {};
      if (declares && /tsx?$/.test(path)) sources.declarations.push(path);
      else if (hasQuery) sources.withQueries.push(path);
    }
    return sources;
  },
);

/** The files whose global declarations every answer of the checker rests on. */
export function globalDeclarationFiles(projectDir: string): string[] {
  return projectSources(projectDir).declarations;
}
