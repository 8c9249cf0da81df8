import {
  type FunctionNames,
  functionNames,
  nameClashes,
} from "@safeql/codegen/internal/names";
import { orSetupError, SetupError } from "@safeql/core/internal/describe";
import type { QueryProblem } from "@safeql/core/internal/query_file";
import type { ProjectConfig } from "../config/project_config.ts";
import { FileCache } from "../files/file_cache.ts";
import { readTextFile } from "../files/read_text_file.ts";
import { askAbout, type PendingQueryFile } from "./ask_about.ts";
import { listQueryFiles, type QueryListing } from "./list_query_files.ts";
import type { QueryConnection } from "./query_paths.ts";
import { type QuerySource, querySource } from "./query_source.ts";

export interface FolderContents extends QueryListing {
  /** The files that hold more than comments. */
  sources: QuerySource[];
  names: FunctionNames;
  /** Why the folder could not be listed. It then seems empty. */
  failure?: SetupError;
}

/** A connection's query files. Each is parsed once, and again when it changes. */
export class QueryFolder {
  readonly #sources: FileCache<QuerySource>;
  #contents?: FolderContents;

  constructor(
    readonly connection: QueryConnection,
    private readonly config: ProjectConfig,
  ) {
    this.#sources = new FileCache((path, text) =>
      querySource(path, text, connection)
    );
  }

  /** What the disk held at the last `invalidate`. */
  read(): FolderContents {
    return this.#contents ??= this.#list();
  }

  /** It looks at once, so that a host that times its invalidations sees the cost. */
  invalidate(): void {
    this.#contents &&= this.#list();
  }

  /** The source may be an editor's unsaved text. */
  clashesOf(source: QuerySource): QueryProblem[] {
    return nameClashes(source, this.read().names);
  }

  ask(source: QuerySource): PendingQueryFile {
    return askAbout(source, this.connection, this.clashesOf(source));
  }

  #list(): FolderContents {
    const listed = orSetupError(() =>
      listQueryFiles(this.connection, this.config)
    );
    const listing = listed instanceof SetupError
      ? { files: [], folders: [], failure: listed }
      : listed;
    const sources = listing.files.map((path) => this.#source(path)).filter((
      { file, unreadable },
    ) => unreadable || file.queries.length + file.problems.length > 0);
    return { ...listing, sources, names: functionNames(sources) };
  }

  #source(path: string): QuerySource {
    const source = this.#sources.get(path);
    if (source) return source;
    const read = orSetupError(() => readTextFile(path));
    return read instanceof SetupError
      ? { ...querySource(path, "", this.connection), unreadable: read }
      : querySource(path, read.text, this.connection);
  }
}
