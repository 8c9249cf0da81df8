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

type Listing = QueryListing & { failure?: SetupError };

export interface FolderContents {
  /** The files that hold more than comments. */
  sources: QuerySource[];
  names: FunctionNames;
}

/** A connection's query files. Each is parsed once, and again when it changes. */
export class QueryFolder {
  readonly #sources: FileCache<QuerySource>;
  #listing?: Listing;
  #contents?: FolderContents;

  constructor(
    readonly connection: QueryConnection,
    private readonly config: ProjectConfig,
  ) {
    this.#sources = new FileCache((path, text) =>
      querySource(path, text, connection)
    );
  }

  /** The files at the last `invalidate`. A folder that cannot be listed seems empty. */
  list(): Listing {
    const { connection, config } = this;
    const listed = this.#listing ??
      orSetupError(() => listQueryFiles(connection, config));
    return this.#listing = listed instanceof SetupError
      ? { files: [], folders: [], failure: listed }
      : listed;
  }

  read(): FolderContents {
    return this.#contents ??= this.#read(new Map());
  }

  /**
   * `changed` holds the only files that can have changed, if those are known.
   * It reads again at once, so that a host that times its invalidations sees the cost.
   */
  invalidate(changed?: string[]): void {
    const known = changed && this.#contents?.sources;
    const kept = new Map(known?.map((source) => [source.path, source]));
    for (const path of changed ?? []) kept.delete(path);
    this.#listing = undefined;
    this.#contents &&= this.#read(kept);
  }

  /** The source may be an editor's unsaved text. */
  clashesOf(source: QuerySource): QueryProblem[] {
    return nameClashes(source, this.read().names);
  }

  ask(source: QuerySource): PendingQueryFile {
    return askAbout(source, this.connection, this.clashesOf(source));
  }

  #read(kept: Map<string, QuerySource>): FolderContents {
    const sources = this.list().files
      .map((path) => kept.get(path) ?? this.#source(path))
      .filter(({ unreadable, file }) =>
        unreadable || file.queries.length + file.problems.length > 0
      );
    return { sources, names: functionNames(sources) };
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
