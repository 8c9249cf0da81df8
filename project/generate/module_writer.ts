import { join } from "node:path";
import {
  exportedFunctions,
  indexModule,
  queryModule,
  tablesModule,
} from "@safeql/codegen/internal";
import type { DescribedFile } from "@safeql/core/internal/query_file";
import {
  type Diagnostic,
  placerFor,
  setupDiagnostic,
} from "../diagnostics/diagnostic.ts";
import type { Describer } from "../engine/describer.ts";
import type { QueryFolder } from "../queries/query_folder.ts";
import { GENERATED_FOLDER } from "../queries/query_paths.ts";
import type { QuerySource } from "../queries/query_source.ts";
import { readExisting } from "./generated_files.ts";
import { type Change, OutputFolder } from "./output_folder.ts";
import { type Conventions, findConventions } from "./project_conventions.ts";

export interface FolderReport {
  /** How many queries the folder has. */
  queries: number;
  diagnostics: Diagnostic[];
  changes: Change[];
}

export interface UpdateOptions {
  dryRun: boolean;
  onProgress(done: number, total: number): void;
}

/** What became of one query file. */
interface Outcome {
  diagnostics: Diagnostic[];
  /** The functions of its module, which may be its last good one. Absent if it has no module. */
  exported?: string[];
  /** Its module is right, and stays so until the file changes. */
  settled: boolean;
}

/** Modules are written a batch at a time, while the engine works on the next. */
const BATCH = 100;

/** Keeps a generated folder in step with its queries. It lasts for as long as nothing but query files change. */
export class ModuleWriter {
  readonly conventions: Conventions;
  readonly #outcomes = new WeakMap<QuerySource, Outcome>();

  constructor(
    private readonly folder: QueryFolder,
    private readonly describer: Describer,
  ) {
    this.conventions = findConventions(folder.connection);
  }

  /** Throws a `SetupError`, before it changes anything, if the engine cannot start. */
  async update(options: UpdateOptions): Promise<FolderReport> {
    const { folder, describer } = this;
    const { engine, queries } = folder.connection;
    // The engine starts on its thread while the files are read on this one.
    const asked = describer.relations(engine);
    asked.catch(() => {});
    if (folder.list().failure) throw folder.list().failure;
    const { sources } = folder.read();
    const pending = sources.filter((source) =>
      !this.#outcomes.get(source)?.settled ||
      folder.clashesOf(source).length > 0
    );
    const batches: Promise<DescribedFile[]>[] = [];
    for (let at = 0; at < pending.length; at += BATCH) {
      batches.push(this.#describe(pending.slice(at, at + BATCH)));
    }
    // The first failure is thrown below, and the others are the same one.
    for (const batch of batches) batch.catch(() => {});
    const relations = await asked;

    const dir = join(queries, GENERATED_FOLDER);
    const output = new OutputFolder(dir, options.dryRun);
    // First, since where names ignore case an orphan may stand in a renamed module's place.
    output.keepOnly(new Set(sources.map(({ modulePath }) => modulePath)));
    let done = 0;
    for (const batch of batches) {
      for (const described of await batch) {
        const source = pending[done++];
        this.#outcomes.set(source, this.#write(source, described, output));
      }
      options.onProgress(done, pending.length);
    }

    const { modules, functions } = this.#exports(sources);
    const tables = join(dir, "tables.ts");
    const settings = this.conventions.settingsFor(tables);
    output.put(tables, tablesModule(relations, functions, settings));
    output.put(join(dir, "index.ts"), indexModule(modules, settings));
    return {
      queries: sources.reduce((sum, { file }) => sum + file.queries.length, 0),
      diagnostics: sources.flatMap((source) =>
        this.#outcomes.get(source)!.diagnostics
      ),
      changes: output.changes,
    };
  }

  async #describe(sources: QuerySource[]): Promise<DescribedFile[]> {
    const files = sources.map((source) => this.folder.ask(source));
    const answers = await this.describer.describe(
      files.flatMap(({ questions }) => questions),
    );
    return files.map(({ questions, finish }) =>
      finish(answers.splice(0, questions.length))!
    );
  }

  #write(
    { path, name, text, modulePath, unreadable }: QuerySource,
    { queries, problems, unchecked }: DescribedFile,
    output: OutputFolder,
  ): Outcome {
    const place = placerFor(path, text);
    const diagnostics = unreadable
      ? [setupDiagnostic(unreadable, path)]
      : problems.map((problem) => ({
        ...place(problem),
        rule: "check-sql",
        severity: "error" as const,
        messageId: "invalidQuery",
        message: problem.message,
      }));
    for (const query of unchecked) {
      this.describer.tell(
        `${name}:${
          place(query).line
        }: No function is generated for this query. ${query.message}`,
      );
    }
    const existing = readExisting(modulePath);
    // A file with a bad query keeps its last good module. With none to keep, its other queries get one.
    if (diagnostics.length > 0 && existing.kind === "generated") {
      const exported = exportedFunctions(existing.text);
      return { diagnostics, exported, settled: false };
    }
    if (queries.length === 0 && unchecked.length > 0) output.remove(modulePath);
    const written = queries.length > 0 && output.put(
      modulePath,
      queryModule(queries, this.conventions.settingsFor(modulePath)),
      existing,
    );
    return {
      diagnostics,
      exported: written ? queries.map(({ name }) => name) : undefined,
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
