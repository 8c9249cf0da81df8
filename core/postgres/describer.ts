import type {
  DescribeRequest,
  Description,
  Engine,
  PostgresSession,
  RelationDescription,
} from "../describe/mod.ts";
import { Catalog } from "./catalog/catalog.ts";
import { USER_RELATIONS } from "./catalog/queries.ts";
import { describePrepared } from "./describe_prepared.ts";
import { describeRelation } from "./describe_relation.ts";
import { explainFailure, NameFinder } from "./explain_failure.ts";
import { createSchema, type Schema } from "./lower/level.ts";
import { castsThatSolve, withOpenParameters } from "./missing_casts.ts";
import { planStatement } from "./plan_failure.ts";
import { preparerOf, prepareWithHints } from "./prepare_with_hints.ts";
import { type SizedAnswer, withOtherSizes } from "./sized_numbers.ts";
import { readTree } from "./tree/read_tree.ts";
import { utilityFailure } from "./utility_failure.ts";

/** Statements whose trees are held at once. With many more, the trees outlive the young generation, and reading them takes twice as long. */
const BATCH = 25;

/** Describes statements on a session. It keeps what it reads of the catalog, so a changed schema needs a new one. */
export function createPostgresDescriber(
  session: PostgresSession,
): Omit<Engine, "close"> {
  const schema = createSchema(new Catalog(session));
  const names = new NameFinder(session);
  return {
    async describe(requests): Promise<Description[]> {
      const all: Description[] = [];
      for (let start = 0; start < requests.length; start += BATCH) {
        const batch = requests.slice(start, start + BATCH);
        all.push(...await describeBatch(batch, session, schema, names));
      }
      return all;
    },
    relations: () => describeRelations(session, schema),
  };
}

const UTILITY = /^[^]{0,200}?:utilityStmt\s(?!<>)/;

async function describeBatch(
  requests: DescribeRequest[],
  session: PostgresSession,
  schema: Schema,
  names: NameFinder,
): Promise<Description[]> {
  const { catalog } = schema;
  const sized: SizedAnswer[] = [];
  for (
    const [i, answer] of (await prepareWithHints(session, requests)).entries()
  ) {
    const prepare = preparerOf(session, requests[i].sql);
    sized.push(
      answer.kind === "failed"
        ? { answer }
        : await withOtherSizes(requests[i], answer, prepare),
    );
  }
  const answers = sized.map(({ answer }) => answer);
  const trees = answers.map((answer) => {
    if (answer.kind === "failed") return undefined;
    for (const oid of answer.parameterOids) catalog.want("types", oid);
    for (const { typeOid } of answer.columns) catalog.want("types", typeOid);
    const tree = readTree(answer.tree ?? "");
    if (tree) catalog.wantAllIn(tree);
    return tree?.root;
  });
  if (answers.some(({ kind }) => kind === "prepared")) await catalog.load();

  const describe = async (i: number): Promise<Description> => {
    const [request, answer] = [requests[i], answers[i]];
    const { sql } = request;
    if (answer.kind === "failed") {
      const casts =
        sized[i].fractions?.map((index) => ({ index, type: "numeric" })) ??
          await castsThatSolve(request, answer, session);
      return {
        ...await explainFailure(sql, answer, names),
        ...casts && { casts },
      };
    }
    const refusal = (!answer.tree || UTILITY.test(answer.tree)) &&
      await utilityFailure(request, session);
    if (refusal) return explainFailure(sql, refusal, names);
    const description = describePrepared(request, answer, trees[i], schema);
    if (description.kind === "error") return description;
    const { error, fallback } = await planStatement(
      sql,
      answer,
      session,
      catalog,
    );
    if (fallback) {
      description.fallbacks = [...description.fallbacks ?? [], fallback];
    }
    return error ?? withOpenParameters(request, answer, description, session);
  };
  const results: Description[] = [];
  for (const i of answers.keys()) results.push(await describe(i));
  return results;
}

async function describeRelations(
  session: PostgresSession,
  schema: Schema,
): Promise<RelationDescription[]> {
  const { catalog } = schema;
  const rows = await session.query(USER_RELATIONS);
  for (const [oid] of rows) catalog.want("relations", Number(oid));
  await catalog.load();
  return rows.flatMap(([oid, , , visible]) => {
    const relation = catalog.get("relations", Number(oid));
    if (!relation) return [];
    return [{
      schema: relation.schema,
      name: relation.name,
      visible: visible === "t",
      ...describeRelation(relation, schema),
    }];
  });
}
