import type { CreateViewStmt } from "sqlite3-parser";
import type { Shape, ValueType } from "../../describe/mod.ts";
import { inferStatement } from "../../infer/mod.ts";
import type {
  Expression,
  SourceId,
  Table,
  TableSource,
} from "../../relational/mod.ts";
import { Fallbacks, UnreadableSql } from "../syntax/fallbacks.ts";
import { requireTree } from "../syntax/parse_statement.ts";
import type { Catalog } from "../schema/catalog.ts";
import type { Relation, RelationColumn } from "../schema/relation.ts";
import { ANY } from "../values/storage_classes.ts";
import { derivedColumns } from "./derived_source.ts";
import { withJsonSubtype } from "./json_subtype.ts";
import { lowerCondition, lowerExpression } from "./lower_expression.ts";
import { lowerSelect } from "./lower_select.ts";
import { Parameters } from "./parameters.ts";
import {
  type LoweredQuery,
  type LoweredSource,
  type NamedColumn,
  namespaceOf,
  openScope,
  type Scope,
} from "./scope.ts";
import { withStoredValue } from "./stored_shape.ts";
import { withTraits } from "./traits.ts";
import { lowerUniqueIndex } from "./unique_index.ts";

type Cache<T> = WeakMap<Relation, { value: T; causes: string[] }>;

/** The catalog's tables and views in relational form. Each is lowered once, for all statements. */
export class LoweredSchema {
  readonly fallbacks: Fallbacks = new Fallbacks();
  readonly #tables: Cache<Table> = new WeakMap();
  readonly #views: Cache<LoweredQuery | undefined> = new WeakMap();
  #lastId = 0;

  constructor(readonly catalog: Catalog) {}

  nextId(): SourceId {
    return ++this.#lastId;
  }

  /** The outermost scope of a statement. */
  scope(sql: string, parameters: Parameters = new Parameters()): Scope {
    return openScope({ sql, schema: this, parameters, ctes: new Map() });
  }

  /** A new reference to a table or view. */
  read(name: string): Omit<LoweredSource, "tables"> | undefined {
    const relation = this.catalog.relation(name);
    if (!relation) return undefined;
    if (relation.kind !== "view") return this.scan(relation);
    const lowered = this.#view(relation);
    // A view that cannot be lowered is read as a table of anything.
    if (!lowered) return this.scan({ ...relation, columns: widened(relation) });
    const id = this.nextId();
    const names = relation.columns.map(({ name }) => name);
    const view = { schema: "main", name: relation.name, columns: names };
    return {
      source: { kind: "query", id, query: lowered.query, view },
      columns: derivedColumns(id, lowered.columns, names),
    };
  }

  /** A new reference to a relation's stored rows. */
  scan(
    relation: Relation,
    table: Table = this.table(relation),
  ): { source: TableSource; columns: NamedColumn[] } {
    const id = this.nextId();
    const references = relation.columns.map((_, index): Expression => (
      { kind: "column", source: id, index }
    ));
    const rank = references[relation.columns.findIndex(({ rank }) => rank)];
    const columns = relation.columns.map((column, index) => {
      const { name, hidden, rowid, affinity, collation, json } = column;
      const value = withTraits(references[index], {
        affinity,
        collated: collation === "binary" ? undefined : "column",
        declared: table.columns[index].type,
        rank: rowid || column.rank ? undefined : rank,
        json,
        searches: hidden && name === relation.name,
      });
      return { name, hidden, rowid, value };
    });
    return { source: { kind: "table", id, table }, columns };
  }

  table(relation: Relation): Table {
    return this.#once(this.#tables, relation, () => this.#lowerTable(relation));
  }

  /** A part of the schema is lowered once, but what it falls back on counts for each statement that uses it. */
  #once<T>(cache: Cache<T>, relation: Relation, lower: () => T): T {
    const entry = cache.get(relation) ?? this.fallbacks.during(lower);
    cache.set(relation, entry);
    this.fallbacks.note(...entry.causes);
    return entry.value;
  }

  /** A part that cannot be lowered proves nothing, and does not spoil the rest. */
  #lowerTable(relation: Relation): Table {
    const attempt = <T>(part: string, lower: () => T): T | undefined =>
      this.fallbacks.attempt(`${part} of the table ${relation.name}`, lower);
    if (relation.unreadable) {
      attempt("the definition", () => requireTree(relation.sql));
    }

    let table: Table = {
      name: relation.name,
      keys: relation.keys,
      columns: relation.columns.map((column) => {
        const { name, nullable, generated } = column;
        const origin = this.catalog.origin(relation.name, name);
        const shape = attempt("a default", () =>
          this.#storedShape(column, relation)) ?? ANY;
        const type = { shape, nullable, origins: [origin] };
        const nullReason = storedNullReason(column, relation);
        return { name, type, nullReason, computed: generated };
      }),
    };
    if (relation.checks.length > 0) {
      const { scope, source } = this.#rowScope(relation, table);
      const conditions = relation.checks.flatMap((check) =>
        attempt("a check", () => lowerCondition(check, scope)) ?? []
      );
      table = { ...table, checks: { id: source.id, conditions } };
    }
    const indexes = relation.indexes?.flatMap((index) => {
      const { scope, source } = this.#rowScope(
        relation,
        table,
        index.sql ?? "",
      );
      return attempt(
        "an index",
        () => lowerUniqueIndex(index, relation, source.id, scope),
      ) ?? [];
    });
    if (indexes) table = { ...table, indexes };
    relation.columns.forEach((own, index) => {
      if (!own.formula) return;
      const column = table.columns[index];
      const type = attempt(
        "a generated column",
        () => this.#generatedType(own, column.type, relation, table),
      );
      if (!type) return;
      table = {
        ...table,
        columns: table.columns.with(index, { ...column, type }),
      };
    });
    return table;
  }

  #storedShape(column: RelationColumn, { sql }: Relation): Shape {
    const { content } = column;
    if (content?.relation.kind === "table") {
      return this.table(content.relation).columns[content.index].type.shape;
    }
    return column.default
      ? withStoredValue(
        column,
        lowerExpression(column.default, this.scope(sql)),
      )
      : column.shape;
  }

  #generatedType(
    column: RelationColumn,
    declared: ValueType,
    relation: Relation,
    table: Table,
  ): ValueType {
    const { scope, source: from } = this.#rowScope(relation, table);
    const columns = [lowerExpression(column.formula!, scope)];
    const query = { kind: "select", from, columns } as const;
    const [found] = inferStatement({ query }, []).columns;
    column.json &&= withJsonSubtype(found, columns).jsonSubtype;
    return {
      ...declared,
      nullable: declared.nullable && found.nullable,
      // A column with no declared type converts nothing.
      shape: declared.shape === ANY
        ? found.shape
        : withStoredValue(column, columns[0]),
    };
  }

  #rowScope(
    relation: Relation,
    table: Table,
    sql: string = relation.sql,
  ): { scope: Scope; source: TableSource } {
    const { source, columns } = this.scan(relation, table);
    const from = namespaceOf(relation.name, columns);
    return { scope: { ...this.scope(sql), from }, source };
  }

  #view(view: Relation): LoweredQuery | undefined {
    return this.#once(
      this.#views,
      view,
      () =>
        this.fallbacks.attempt(`the view ${view.name}`, () => {
          const tree = requireTree(view.sql) as CreateViewStmt;
          const lowered = lowerSelect(tree.select, this.scope(view.sql));
          if (lowered.columns.length === view.columns.length) return lowered;
          throw new UnreadableSql("SQLite finds other columns in it");
        }),
    );
  }
}

function storedNullReason(
  { name, nullReason, primary }: RelationColumn,
  relation: Relation,
): string | undefined {
  const column = `${relation.name}.${name}`;
  if (nullReason) return nullReason;
  if (relation.kind === "view") {
    return `the view's column ${column} may be null`;
  }
  if (relation.kind === "virtual") {
    return `the virtual table's column ${column} may hold null`;
  }
  return primary
    ? `SQLite lets the primary key ${column} hold null. Add NOT NULL, or set trustPrimaryKeys`
    : undefined;
}

function widened({ columns }: Relation): RelationColumn[] {
  return columns.map((column) => (
    { ...column, shape: ANY, nullable: true, collation: "unknown" }
  ));
}
