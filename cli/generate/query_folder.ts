import { join } from "node:path";
import type { Analyser } from "@safeql/adapters/internal/engine";
import {
  type Conventions,
  findConventions,
  readExisting,
} from "@safeql/adapters/internal/generated";
import type { Project } from "@safeql/adapters/internal/project";
import {
  GENERATED_FOLDER,
  listQueryFiles,
  type QueryConnection,
} from "@safeql/adapters/internal/queries";
import {
  exportedFunctions,
  indexModule,
  queryModule,
  tablesModule,
} from "@safeql/codegen/internal";
import type { Description } from "@safeql/core/internal/describe";
import {
  describeQueryFile,
  type QueryProblem,
  requestsOf,
} from "@safeql/core/internal/query_file";
import type { Diagnostic } from "../report/diagnostic.ts";
import { type Change, OutputFolder } from "./output_folder.ts";
import {
  diagnosticsOf,
  findNameClashes,
  isEmpty,
  type QuerySource,
  readSource,
} from "./query_source.ts";

export interface FolderReport {
  /** How many queries the folder has. */
  queries: number;
  diagnostics: Diagnostic[];
  changes: Change[];
}

export interface UpdateOptions {
  dryRun: boolean;
  /** The only query files that can have changed since the last update. */
  changed?: Set<string>;
  onProgress(done: number, total: number): void;
}

/** What became of one query file. */
interface Outcome {
  diagnostics: Diagnostic[];
  /** The functions of its module, which may be its last good one. Absent if it has no module. */
  exported?: string[];
  /** Its module is right, and stays so until the file or the schema changes. */
  settled: boolean;
}

/** Modules are written a batch at a time, while the engine works on the next. */
const BATCH = 100;

/** A folder of queries, kept in step with its generated folder. It lasts as long as its config and schema. */
export class QueryFolder {
  readonly conventions: Conventions;
  /** The folders that held queries at the last update. */
  folders: string[];
  #sources = new Map<string, QuerySource>();
  readonly #outcomes = new WeakMap<QuerySource, Outcome>();

  constructor(
    readonly connection: QueryConnection,
    private readonly project: Project,
    private readonly analyser: Analyser,
  ) {
    this.conventions = findConventions(connection);
    this.folders = [connection.queries];
  }

  /** Throws a `SetupError`, before it changes anything, if the engine cannot start. */
  async update(options: UpdateOptions): Promise<FolderReport> {
    const { connection: { engine, queries }, analyser, project } = this;
    const sources = this.#read(options.changed);
    const clashes = findNameClashes(sources, project.dir);
    const pending = sources.filter((source) =>
      clashes.has(source) || !this.#outcomes.get(source)?.settled
    );

    const asked = analyser.relations(engine);
    const batches: [QuerySource[], Promise<Description[]>][] = [];
    for (let at = 0; at < pending.length; at += BATCH) {
      const batch = pending.slice(at, at + BATCH);
      const requests = batch.flatMap(({ file }) => requestsOf(file));
      batches.push([batch, analyser.describe(engine, requests)]);
    }
    // The first failure is thrown below, and the others are the same one.
    for (const [, answers] of batches) answers.catch(() => {});
    const relations = await asked;

    const output = new OutputFolder(
      join(queries, GENERATED_FOLDER),
      options.dryRun,
    );
    // First, since where names ignore case an orphan may stand in a renamed module's place.
    output.keepOnly(new Set(sources.map(({ modulePath }) => modulePath)));
    for (const [index, [batch, answered]] of batches.entries()) {
      const answers = await answered;
      for (const source of batch) {
        const own = answers.splice(0, requestsOf(source.file).length);
        const clash = clashes.get(source) ?? [];
        this.#outcomes.set(source, this.#write(source, own, clash, output));
      }
      options.onProgress(index * BATCH + batch.length, pending.length);
    }

    const { modules, functions } = this.#exports(sources);
    const tables = join(output.dir, "tables.ts");
    const settings = this.conventions.settingsFor(tables);
    output.put(tables, tablesModule(relations, functions, settings));
    output.put(join(output.dir, "index.ts"), indexModule(modules, settings));
    return {
      queries: sources.reduce((sum, { file }) => sum + file.queries.length, 0),
      diagnostics: sources.flatMap((source) =>
        this.#outcomes.get(source)!.diagnostics
      ),
      changes: output.changes,
    };
  }

  #read(changed?: Set<string>): QuerySource[] {
    const { files, folders } = listQueryFiles(this.connection, this.project);
    const known = (path: string): QuerySource | undefined =>
      changed && !changed.has(path) ? this.#sources.get(path) : undefined;
    this.folders = folders;
    this.#sources = new Map(files.map((path) => [
      path,
      known(path) ?? readSource(path, this.connection),
    ]));
    return [...this.#sources.values()].filter((source) => !isEmpty(source));
  }

  #write(
    source: QuerySource,
    answers: Description[],
    clashes: QueryProblem[],
    output: OutputFolder,
  ): Outcome {
    const { text, file, modulePath } = source;
    const described = describeQueryFile(text, file, answers, this.connection);
    const diagnostics = diagnosticsOf(source, [
      ...described.problems,
      ...clashes,
    ]);
    const existing = readExisting(modulePath);
    const good = described.queries.filter(({ nameAt }) =>
      !clashes.some(({ start }) => start === nameAt.start)
    );
    // A file with a bad query keeps its last good module. With none to keep, its other queries get one.
    if (diagnostics.length > 0 && existing.kind === "generated") {
      const exported = exportedFunctions(existing.text);
      return { diagnostics, exported, settled: false };
    }
    const written = good.length > 0 && output.put(
      modulePath,
      queryModule(good, this.conventions.settingsFor(modulePath)),
      existing,
    );
    return {
      diagnostics,
      exported: written ? good.map(({ name }) => name) : undefined,
      settled: written && diagnostics.length === 0,
    };
  }

  /** What the index exports. A last good module is left out if a function of its has moved to another. */
  #exports(
    sources: QuerySource[],
  ): { modules: string[]; functions: Set<string> } {
    const modules: string[] = [];
    const functions = new Set<string>();
    for (const turn of [true, false]) {
      for (const source of sources) {
        const { exported, settled } = this.#outcomes.get(source)!;
        if (settled !== turn || !exported) continue;
        if (exported.some((name) => functions.has(name))) continue;
        modules.push(source.moduleName);
        for (const name of exported) functions.add(name);
      }
    }
    return { modules, functions };
  }
}
