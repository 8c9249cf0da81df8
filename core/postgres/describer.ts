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
import { explainFailure, NameFinder } from "./explain_failure.ts";
import { createSchema, type Schema } from "./lower/level.ts";
import { relationTypes } from "./lower/relation.ts";
import { conformed } from "./conform.ts";
import { Foresight } from "./foresight.ts";
import { type Answer, prepareWithHints } from "./prepare_with_hints.ts";
import { readTree } from "./tree/read_tree.ts";

/** Statements whose trees are held at once. */
const BATCH = 250;

/** Describes statements on a session. It keeps what it reads of the catalog, so a changed schema needs a new one. */
export function createPostgresDescriber(
  session: PostgresSession,
): Required<Omit<Engine, "close">> {
  const schema = createSchema(new Catalog(session));
  const names = new NameFinder(session);
  const foresight = new Foresight();
  const describeAll = async (
    requests: DescribeRequest[],
    use: (index: number, answer: Answer, description: Description) => void,
  ): Promise<void> => {
    for (let start = 0; start < requests.length; start += BATCH) {
      const batch = requests.slice(start, start + BATCH);
      (await describeBatch(batch, session, schema, names))
        .forEach((result, i) => use(start + i, ...result));
    }
  };
  return {
    async describe(requests) {
      const descriptions = requests.map((request) => foresight.take(request));
      const open = [...requests.keys()].filter((i) => !descriptions[i]);
      await describeAll(
        open.map((i) => requests[i]),
        (n, _, description) => descriptions[open[n]] = description,
      );
      return descriptions as Description[];
    },
    foresee: (requests) =>
      describeAll(
        requests,
        (i, ...result) => foresight.keep(requests[i], ...result),
      ),
    relations: () => describeRelations(session, schema),
  };
}

async function describeBatch(
  requests: DescribeRequest[],
  session: PostgresSession,
  schema: Schema,
  names: NameFinder,
): Promise<[Answer, Description][]> {
  const { catalog } = schema;
  const answers = await prepareWithHints(session, requests);
  const trees = answers.map((answer) => {
    if (answer.kind === "failed") return undefined;
    for (const oid of answer.parameterOids) catalog.want("types", oid);
    for (const { typeOid } of answer.columns) catalog.want("types", typeOid);
    const tree = readTree(answer.tree ?? "");
    if (tree && !tree.root.has("utilityStmt")) catalog.wantAllIn(tree);
    return tree?.root;
  });
  if (answers.some(({ kind }) => kind === "prepared")) await catalog.load();

  const results: [Answer, Description][] = [];
  for (const [i, answer] of answers.entries()) {
    results.push([
      answer,
      answer.kind === "failed"
        ? await explainFailure(requests[i].sql, answer, names)
        : describePrepared(requests[i], answer, trees[i], schema),
    ]);
  }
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
    const types = relationTypes(relation, schema);
    return [{
      schema: relation.schema,
      name: relation.name,
      visible: visible === "t",
      columns: relation.columns.map(({ name, type }, i) => ({
        name,
        type: conformed(types[i], type, schema),
      })),
    }];
  });
}
