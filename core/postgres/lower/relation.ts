import {
  isSameColumn,
  type ValueType,
  withReferences,
} from "../../describe/mod.ts";
import { withValidDate } from "../../describe/valid_date.ts";
import { type Inference, inferStatement } from "../../infer/mod.ts";
import type {
  Expression,
  Query,
  Source,
  SourceId,
  Table,
} from "../../relational/mod.ts";
import { HAS_INFINITY } from "../builtins/finite_dates.ts";
import type { ColumnEntry, RelationEntry } from "../catalog/entries.ts";
import { FIRST_USER_OID } from "../tree/oids.ts";
import { TreeNode } from "../tree/tree_node.ts";
import { lowerExpression, nullTest } from "./expression.ts";
import { lowerForeignKeys, lowerUniqueIndexes } from "./keys.ts";
import {
  columnOf,
  columnsOf,
  type Level,
  type Schema,
  storedLevel,
} from "./level.ts";
import { lowerStatement } from "./query.ts";
import { BOOLEAN, storedShape, typeChain } from "./types.ts";

/** A table or view in FROM. `withHeirs` is false after ONLY. */
export function relationSource(
  relation: RelationEntry,
  id: SourceId,
  withHeirs: boolean,
  schema: Schema,
): Source {
  const view = relation.kind === "v" && viewSource(relation, id, schema);
  return view ||
    { kind: "table", id, table: tableOf(relation, withHeirs, schema) };
}

/** The types of all the columns of a table or view. */
export function relationTypes(
  relation: RelationEntry,
  schema: Schema,
): ValueType[] {
  return sourceTypes(
    relationSource(relation, schema.nextId++, true, schema),
    relation,
  );
}

export function sourceTypes(
  from: Source,
  relation: RelationEntry,
): ValueType[] {
  return inferColumns(from, relation).columns;
}

function inferColumns(from: Source, { columns }: RelationEntry): Inference {
  if (from.kind === "join") throw new Error("A relation is one source.");
  const query: Query = {
    kind: "select",
    from,
    columns: columnsOf(from.id, columns.length),
  };
  return inferStatement({ query }, []);
}

function viewSource(
  view: RelationEntry,
  id: SourceId,
  schema: Schema,
): Source | undefined {
  if (!schema.views.has(view.oid)) {
    // CREATE OR REPLACE can make a view depend on itself.
    schema.views.set(view.oid, undefined);
    try {
      const tree = schema.catalog.tree(view.definition!);
      schema.views.set(view.oid, lowerStatement(tree, schema).query);
    } finally {
      if (!schema.views.get(view.oid)) schema.views.delete(view.oid);
    }
  }
  const query = schema.views.get(view.oid);
  const columns = view.columns.map(({ name }) => name);
  return query &&
    {
      kind: "query",
      id,
      query,
      view: { schema: view.schema, name: view.name, columns },
    };
}

export function tableOf(
  relation: RelationEntry,
  withHeirs: boolean,
  schema: Schema,
): Table {
  withHeirs = relation.hasHeirs && (withHeirs || relation.kind === "p");
  const key = `${relation.oid} ${withHeirs}`;
  const table = schema.tables.get(key) ??
    buildTable(relation, withHeirs, schema);
  schema.tables.set(key, table);
  return table;
}

/** The relation's columns, with nothing known of them but their types. */
export function unconstrainedTable(
  relation: RelationEntry,
  schema: Schema,
): Table {
  const columns = relation.columns.map((
    { name, type, generated, required },
  ) => ({
    name,
    nullReason: required
      ? `the NOT NULL of ${relation.name}.${name} is not enforced on every row that the query may give`
      : undefined,
    type: {
      shape: storedShape(type, schema),
      nullable: true,
      origins: [withReferences(
        { schema: relation.schema, table: relation.name, column: name },
        (column) =>
          relation.links.filter(({ from }) => isSameColumn(from, column)).map((
            { to },
          ) => to),
      )],
    },
    computed: generated,
  }));
  return { name: relation.name, columns, keys: [] };
}

function buildTable(
  relation: RelationEntry,
  withHeirs: boolean,
  schema: Schema,
): Table {
  const table = unconstrainedTable(relation, schema);
  // Postgres enforces no constraint on a foreign table.
  if (
    ["f", "v"].includes(relation.kind) || withHeirs && relation.hasForeignHeirs
  ) return table;

  // A unique index or a foreign key covers a table's partitions, but not its children.
  if (!withHeirs || relation.kind === "p") {
    Object.assign(table, lowerUniqueIndexes(relation, schema));
    table.foreignKeys = lowerForeignKeys(relation);
  }
  if (!relation.hidesRows) table.identity = relation.oid;
  if (relation.kind === "m") {
    const definition = viewSource(relation, schema.nextId++, schema);
    if (!definition) return table;
    const { columns, nullReasons } = inferColumns(definition, relation);
    columns.forEach((type, i) =>
      Object.assign(table.columns[i], { type, nullReason: nullReasons[i] })
    );
    return table;
  }
  relation.columns.forEach((column, i) => {
    const byDomain = hasNotNullDomain(column, schema);
    const byConstraint = column.notNull &&
      (!withHeirs || column.notNullInHeirs);
    table.columns[i].type.nullable = !byDomain && !byConstraint;
    if (holdsFiniteDates(column, relation, schema)) {
      table.columns[i].type.shape = withValidDate(table.columns[i].type.shape);
    }
    if (column.required) table.columns[i].onNull = "rejected";
  });
  return { ...table, checks: lowerChecks(relation, withHeirs, schema) };
}

/** A stored date is taken to be finite, unless the schema suggests otherwise or computes it. */
function holdsFiniteDates(
  column: ColumnEntry,
  relation: RelationEntry,
  schema: Schema,
): boolean {
  const types = typeChain(column.type, schema);
  return HAS_INFINITY.has(types.at(-1)?.name ?? "") &&
    relation.oid >= FIRST_USER_OID && !column.generated &&
    ![column, ...types].some(({ mayBeInfinite }) => mayBeInfinite);
}

export function hasNotNullDomain(column: ColumnEntry, schema: Schema): boolean {
  return typeChain(column.type, schema).some((type) => type.notNull);
}

/** The level at which a table's checks and defaults are lowered. Its row is entry 1. */
export function rowLevel(relation: RelationEntry, schema: Schema): Level {
  const names = new TreeNode("ALIAS").with("colnames", null);
  const entry = new TreeNode("RANGETBLENTRY").with("rtekind", "0")
    .with("relid", `${relation.oid}`).with("eref", names);
  return storedLevel([entry], schema);
}

function lowerChecks(
  relation: RelationEntry,
  withHeirs: boolean,
  schema: Schema,
): Table["checks"] {
  const level = rowLevel(relation, schema);
  const id = level.baseId + 1;
  const lower = (text: string | null): Expression[] =>
    text === null ? [] : [lowerExpression(schema.catalog.tree(text), level)];
  const conditions = relation.checks.filter(({ inherited }) =>
    inherited || !withHeirs
  )
    .flatMap(({ tree }) => lower(tree));
  relation.columns.forEach(({ generated, expression }, index) => {
    // A generated column is null only where its expression is. A child may have another one.
    for (const value of generated && !withHeirs ? lower(expression) : []) {
      const args = [nullTest(columnOf(id, index), true), nullTest(value)];
      conditions.push({ kind: "or", args, shape: BOOLEAN });
    }
  });
  return conditions.length > 0 ? { id, conditions } : undefined;
}
