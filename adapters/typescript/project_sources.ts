import { statOf } from "../files/stat_of.ts";
import { listFiles } from "../project/list_files.ts";
import { FileCache } from "./file_cache.ts";
import { untilEdits } from "./notice_edits.ts";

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

export const projectSources: (dir: string) => ProjectSources = untilEdits(
  (dir) => {
    const isSource = (path: string): boolean => /\.[mc]?[jt]sx?$/.test(path);
    // An editor may outlive the folder.
    const { files, folders } = statOf(dir)
      ? listFiles(dir, isSource)
      : { files: [], folders: [] };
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
