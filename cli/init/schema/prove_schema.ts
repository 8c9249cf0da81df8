import type { SetupError } from "@safeql/core/internal/describe";
import { type Dialect, DIALECTS } from "@safeql/core/internal/sql";
import { memoize } from "@safeql/core/internal/text";
import { type Projects, shownPath } from "@safeql/project/internal";
import { connectionsFor } from "../survey/drivers.ts";
import type { FoundLibrary } from "../survey/libraries.ts";
import { isUnder, type Survey } from "../survey/survey.ts";
import type { Candidate } from "./find_candidates.ts";
import {
  type Database,
  isDialect,
  projectDialects,
  shownDatabase,
} from "./find_dialect.ts";
import {
  configPath,
  type FoundDatabase,
  type SchemaFiles,
} from "./found_schema.ts";
import { gatherParts } from "./gather_parts.ts";
import { registeredFunctions, schemaOfParts } from "./schema_of_parts.ts";
import { SetupFile } from "./setup_file.ts";
import type { Queried } from "./table_names.ts";

/** A schema that was tried. */
export interface Proof extends FoundDatabase {
  schema: SchemaFiles;
  parts: Candidate[];
  /** Where it stopped, if it does not load. */
  failure?: SetupError;
}

/** What a container runs when it makes the database. */
const PREPARES = /\bcreate\s+(?:extension|schema)\b/i;
const MOST_RETRIES = 3;
/** Each takes about a second, and the memory of an engine. */
const MOST_FAILURES = 10;

/** Makes candidates into schemas, and loads them to see that they are. */
export class Prover {
  /** What a candidate is written for, if it shows. */
  readonly databaseOf: (candidate: Candidate) => Database | undefined;
  /** Those that the project shows, the likeliest first. */
  readonly dialects: Dialect[];
  #failures = 0;
  #functions?: string[][];

  constructor(
    private readonly candidates: Candidate[],
    private readonly queried: Queried,
    private readonly libraries: FoundLibrary[],
    private readonly survey: Survey,
    private readonly projects: Projects,
  ) {
    this.databaseOf = memoize((it) => shownDatabase(it, survey));
    const shown = projectDialects(libraries, survey);
    this.dialects = shown.length === 0 && queried.usesQuestionMarks
      ? ["sqlite"]
      : shown;
  }

  /** Whether few enough loads have failed that another candidate is worth trying. */
  get hasTime(): boolean {
    return this.#failures < MOST_FAILURES;
  }

  /** The dialects that a candidate may be in, the likeliest first. None if it is another database's. */
  dialectsOf(candidate: Candidate): Dialect[] {
    const shown = this.databaseOf(candidate);
    if (shown) return isDialect(shown) ? [shown] : [];
    if (this.dialects.length === 0) return ["postgres", "sqlite"];
    // Those of the scripts that query it, or that are in its package, come first.
    const isNear = (script: string): boolean =>
      candidate.home !== "." && isUnder(script, candidate.home) ||
      [...this.queried.tables.get(script) ?? []].some((it) =>
        candidate.tables.has(it)
      );
    const near = this.libraries.filter(({ users }) => users.some(isNear))
      .flatMap(({ dialect }) => dialect ?? []);
    return [...new Set([...near, ...this.dialects])];
  }

  partsOf(
    base: Candidate,
    dialect: Dialect,
    taken: Candidate[] = [],
  ): Candidate[] {
    const others = this.candidates.filter((it) =>
      !taken.includes(it) && !it.program &&
      (it.isCode || it.kind === "definitions") &&
      (this.databaseOf(it) ?? dialect) === dialect
    );
    return gatherParts(base, others, this.queried);
  }

  /** The first form of a candidate that loads, or else the likeliest. Parts that are `taken` are another database's. */
  async prove(base: Candidate, taken: Candidate[]): Promise<Proof> {
    let first: Proof | undefined;
    for (const dialect of this.dialectsOf(base)) {
      const proof = await this.#proveIn(base, dialect, taken);
      if (!proof.failure) return proof;
      first ??= proof;
    }
    return first!;
  }

  async #proveIn(
    base: Candidate,
    dialect: Dialect,
    taken: Candidate[],
  ): Promise<Proof> {
    let proof = await this.#load(this.partsOf(base, dialect, taken), dialect);
    for (let retries = 0; proof.failure && retries < MOST_RETRIES; retries++) {
      const { parts, failure: { place } } = proof;
      const file = place && shownPath(place.file, this.survey.dir);
      const sound = parts.filter((it) =>
        it === base || !it.files.includes(file!)
      );
      if (sound.length === parts.length) break;
      proof = await this.#load(sound, dialect);
    }
    if (!proof.failure || !DIALECTS[dialect].hasServer) return proof;

    const setups = this.candidates.filter((it) =>
      it.kind === "definitions" && !it.isCode && it.tables.size === 0 &&
      !it.isAside &&
      PREPARES.test(it.ddl) && !proof.parts.includes(it)
    );
    for (const setup of setups.slice(0, MOST_RETRIES)) {
      const prepared = await this.#load(proof.parts, dialect, setup.path);
      if (!prepared.failure) return prepared;
    }
    return await this.#withOwnSetup(proof) ?? proof;
  }

  async #withOwnSetup(failed: Proof): Promise<Proof | undefined> {
    const setup = new SetupFile(this.survey.dir);
    let proof = failed;
    while (proof.failure && this.hasTime && setup.supply(proof.failure)) {
      this.projects.invalidate({ changed: [setup.file] });
      proof = await this.#load(failed.parts, failed.dialect, setup.path);
    }
    if (!proof.failure) return { ...proof, written: setup.path };
    setup.discard();
    return undefined;
  }

  async #load(
    parts: Candidate[],
    dialect: Dialect,
    setup?: string,
  ): Promise<Proof> {
    const schema = schemaOfParts(
      parts,
      dialect,
      this.survey,
      () => this.#functions ??= registeredFunctions(this.survey),
    );
    if (setup) {
      schema.keys.setup = [configPath(setup), ...schema.keys.setup ?? []];
      schema.paths.push(setup);
    }
    // With its driver, so that the engine serves the queries afterwards.
    const [{ driver }] = connectionsFor(this.libraries, dialect);
    const connections = { ...schema.keys, dialect, driver };
    const [failure] = await this.projects.from({ connections }, this.survey.dir)
      .loadSchemas();
    if (failure) this.#failures++;
    const isDialectAssumed = !this.databaseOf(parts[0]) &&
      this.dialects.length === 0 && dialect === this.dialectsOf(parts[0])[0];
    return { schema, dialect, isDialectAssumed, exclude: [], parts, failure };
  }
}
