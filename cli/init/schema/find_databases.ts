import { posix } from "node:path";
import { SetupError } from "@safeql/core/internal/describe";
import { memoize } from "@safeql/core/internal/text";
import type { Projects } from "@safeql/project/internal";
import type { FoundLibrary } from "../survey/libraries.ts";
import { isUnder, type Survey } from "../survey/survey.ts";
import { type Candidate, findCandidates } from "./find_candidates.ts";
import { configPath, type FoundDatabase } from "./found_schema.ts";
import { type Proof, Prover } from "./prove_schema.ts";
import { ownerOf, shareScripts } from "./share_scripts.ts";
import {
  columnsKnown,
  columnsOf,
  NOT_APPLICATION,
  type Queried,
  skimQueries,
  wordsIn,
} from "./table_names.ts";

export interface FoundDatabases {
  /** There is always one. The first has the scripts that no other claims. */
  databases: FoundDatabase[];
  /** The schemas that were tried and do not load. */
  failures: { path: string; error: SetupError }[];
  /** What else could have been a schema. */
  others: string[];
}

/** A schema that has this share of the queried tables that the best one has is as good, and its rank decides. */
const AS_GOOD = 0.7;

/** Finds a project's databases, and proves each schema by loading it. No server is connected to. */
export async function findDatabases(
  survey: Survey,
  libraries: FoundLibrary[],
  projects: Projects,
): Promise<FoundDatabases> {
  const candidates = findCandidates(survey);
  const queried = skimQueries(survey);
  const prover = new Prover(candidates, queried, libraries, survey, projects);
  const whole = candidates.filter(({ kind, tables }) =>
    tables.size > 0 || kind === "migrations"
  );
  const ours = whole.filter((it) => prover.dialectsOf(it).length > 0);
  const failed: Proof[] = [];
  const chosen: Proof[] = [];
  const taken = (): Candidate[] => chosen.flatMap(({ parts }) => parts);
  const tryOut = async (candidate: Candidate): Promise<void> => {
    const proof = await prover.prove(candidate, taken());
    (proof.failure ? failed : chosen).push(proof);
  };

  for (
    const candidate of likeliest(ours, queried, prover)
  ) {
    if (chosen.length === 0 && prover.hasTime) await tryOut(candidate);
  }
  for (const candidate of chosen.length > 0 ? ours : []) {
    const isTried = taken().includes(candidate) ||
      failed.some(({ parts }) => parts[0] === candidate);
    if (
      !isTried && prover.hasTime &&
      isAnother(candidate, chosen, queried)
    ) {
      await tryOut(candidate);
    }
  }
  shareScripts(chosen, queried);

  const databases: FoundDatabase[] = chosen.length > 0
    ? chosen
    : failed.slice(0, 1);
  if (databases.length === 0) {
    const foreign = whole.find(({ isAside }) => !isAside);
    if (
      foreign &&
      (prover.dialects.length === 0 || prover.databaseOf(foreign) === "MySQL")
    ) {
      throw new SetupError(
        `This project's schema is for ${
          prover.databaseOf(foreign)
        }, and SafeQL checks only Postgres and SQLite. Nothing was written.`,
      );
    }
    databases.push(withoutFiles(survey, prover));
  }
  const named = [...chosen, ...failed].flatMap(({ parts }) => parts);
  return {
    databases,
    failures: failed.map(({ schema, failure }) => ({
      path: schema.paths[0],
      error: failure!,
    })),
    others: ours.filter((it) => !named.includes(it))
      .map(({ kind, path }) => kind === "migrations" ? `${path}/` : path),
  };
}

/** The candidates that may be the main database's schema, the likeliest first. */
function likeliest(
  candidates: Candidate[],
  queried: Queried,
  prover: Prover,
): Candidate[] {
  const uses = [...queried.tables.values()].flatMap((it) => [...it]);
  const score = (parts: Candidate[]): number =>
    uses.filter((table) => parts.some(({ tables }) => tables.has(table)))
      .length;
  const used = candidates.filter((it) => score([it]) > 0);
  const own = used.filter(({ isAside }) => !isAside);
  const rivals = own.length > 0 ? own : used;
  if (rivals.length === 0) {
    // With no query to go by, only another form of the same schema may stand in for the first.
    const [first] = candidates;
    return candidates.filter((it) =>
      it === first || [...it.tables].some((table) => first.tables.has(table))
    );
  }
  const scores = rivals.map((it) =>
    score(prover.partsOf(it, prover.dialectsOf(it)[0]))
  );
  const good = rivals.filter((_, at) =>
    scores[at] >= AS_GOOD * Math.max(...scores)
  );
  // Of one schema in two dialects, the one that the project's library speaks; of two copies, the one beside the queries.
  const speaks = (it: Candidate): number =>
    Number(prover.dialectsOf(it)[0] === prover.dialects[0]);
  const isNear = ({ home }: Candidate): number =>
    Number([...queried.tables.keys()].some((it) => isUnder(it, home)));
  const columns = memoize((it: Candidate) =>
    [...queried.tables.keys()].reduce(
      (sum, script) => sum + columnsKnown(script, queried, [it]),
      0,
    )
  );
  return good.sort((a, b) =>
    a.form - b.form || speaks(b) - speaks(a) || isNear(b) - isNear(a) ||
    score([b]) - score([a]) || columns(b) - columns(a)
  );
}

/** Whether a candidate is a database of its own: some script's queries fit it best, or it is one of several series in a folder. */
function isAnother(
  candidate: Candidate,
  chosen: Proof[],
  queried: Queried,
): boolean {
  // A numbered file outside a series is a patch.
  if (
    candidate.isAside ||
    candidate.form === 3 && /\d/.test(posix.basename(candidate.path))
  ) return false;
  const { kind, path, tables } = candidate;
  const isSibling = kind === "migrations" &&
    chosen.some(({ parts: [base], schema }) =>
      base.kind === kind && posix.dirname(base.path) === posix.dirname(path) &&
      /migrat/i.test(posix.basename(posix.dirname(path))) &&
      [...tables].some((it) => !schema.tables.has(it))
    );
  const schemas = [...chosen.map(({ parts }) => parts), [candidate]];
  const owners = new Set(
    [...queried.tables.keys()].map((it) => ownerOf(it, schemas, queried)),
  );
  // A dump or an older copy has most of a schema's tables, and lies beside its migrations or would take all its scripts.
  const isCopy = chosen.some(({ schema, parts: [base] }, index) =>
    (base.home === candidate.home && [base.kind, kind].includes("migrations") ||
      !owners.has(index)) &&
    [...tables].filter((it) => schema.tables.has(it)).length >
      AS_GOOD * tables.size
  );
  const known = wordsIn(chosen.flatMap(({ parts }) => parts));
  const isRepeated = candidate.isCode && !candidate.program &&
    [...tables, ...columnsOf(tables, [candidate])].every((it) => known.has(it));
  return !isCopy && !isRepeated && (isSibling || owners.has(chosen.length));
}

/** A server that `.env` names, a SQLite file, or else a folder that waits for migrations. */
function withoutFiles(
  survey: Survey,
  { dialects: [dialect] }: Prover,
): FoundDatabase {
  const { folders, read } = survey;
  const assignment = /^(?:export +)?(\w+) *= *["']?postgres(?:ql)?:\/\//gm;
  const names = [...read(".env").matchAll(assignment)].map(([, name]) => name);
  if (names.length > 0) {
    const variable = names.includes("DATABASE_URL") ? "DATABASE_URL" : names[0];
    return {
      schema: { kind: "server", variable },
      dialect: "postgres",
      exclude: [],
    };
  }
  const file = survey.databases.find((path) => !NOT_APPLICATION.test(path));
  if (file) {
    return {
      schema: { kind: "database", path: file },
      dialect: "sqlite",
      exclude: [],
    };
  }
  const path =
    folders.find((folder) => posix.basename(folder) === "migrations") ??
      (folders.includes("prisma") ? "prisma/migrations" : "migrations");
  return {
    schema: {
      kind: "files",
      keys: { migrationsDir: configPath(path) },
      paths: [`${path}/`],
      tables: new Set(),
      isEmpty: true,
    },
    dialect: dialect ?? "postgres",
    isDialectAssumed: !dialect,
    exclude: [],
  };
}
