import type { Expr } from "sqlite3-parser";
import type { ValueType } from "../../describe/mod.ts";
import { inferStatement } from "../../infer/mod.ts";
import type {
  Expression,
  SourceId,
  Table,
  TableSource,
} from "../../relational/mod.ts";
import { parseStatement } from "../parse_statement.ts";
import type { Catalog } from "../schema/catalog.ts";
import type { Relation, RelationColumn } from "../schema/relation.ts";
import { ANY } from "../storage_classes.ts";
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
import { withTraits } from "./traits.ts";

/** The catalog's tables and views in relational form. Each is lowered once, for all statements. */
export class LoweredSchema {
  readonly #tables = new WeakMap<Relation, Table>();
  readonly #views = new Map<Relation, LoweredQuery | undefined>();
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
      });
      return { name, hidden, rowid, value };
    });
    return { source: { kind: "table", id, table }, columns };
  }

  table(relation: Relation): Table {
    let table = this.#tables.get(relation);
    if (!table) this.#tables.set(relation, table = this.#lowerTable(relation));
    return table;
  }

  #lowerTable(relation: Relation): Table {
    let table: Table = {
      name: relation.name,
      keys: relation.keys,
      columns: relation.columns.map(({ name, shape, nullable, generated }) => {
        const origin = { schema: "main", table: relation.name, column: name };
        const type = { shape, nullable, origins: [origin] };
        return { name, type, computed: generated };
      }),
    };
    if (relation.checks.length > 0) {
      const { scope, source } = this.#rowScope(relation, table);
      const conditions = relation.checks.flatMap((check) =>
        attempt(() => lowerCondition(check, scope)) ?? []
      );
      table = { ...table, checks: { id: source.id, conditions } };
    }
    relation.columns.forEach((own, index) => {
      const found = own.formula &&
        this.#formulaType(own.formula, relation, table);
      if (!found) return;
      own.json &&= found.jsonSubtype;
      const column = table.columns[index];
      const type = {
        ...column.type,
        nullable: column.type.nullable && found.nullable,
        // A column with no declared type converts nothing.
        shape: column.type.shape === ANY ? found.shape : column.type.shape,
      };
      table = {
        ...table,
        columns: table.columns.with(index, { ...column, type }),
      };
    });
    return table;
  }

  #formulaType(
    formula: Expr,
    relation: Relation,
    table: Table,
  ): ValueType | undefined {
    return attempt(() => {
      const { scope, source: from } = this.#rowScope(relation, table);
      const columns = [lowerExpression(formula, scope)];
      const query = { kind: "select", from, columns } as const;
      return withJsonSubtype(inferStatement({ query }, []).columns[0], columns);
    });
  }

  #rowScope(
    relation: Relation,
    table: Table,
  ): { scope: Scope; source: TableSource } {
    const { source, columns } = this.scan(relation, table);
    const from = namespaceOf(relation.name, columns);
    return { scope: { ...this.scope(relation.sql), from }, source };
  }

  #view(view: Relation): LoweredQuery | undefined {
    if (!this.#views.has(view)) {
      const { tree } = parseStatement(view.sql);
      const lowered = tree?.type === "CreateViewStmt"
        ? attempt(() => lowerSelect(tree.select, this.scope(view.sql)))
        : undefined;
      const fits = lowered?.columns.length === view.columns.length;
      this.#views.set(view, fits ? lowered : undefined);
    }
    return this.#views.get(view);
  }
}

function widened({ columns }: Relation): RelationColumn[] {
  return columns.map((column) => (
    { ...column, shape: ANY, nullable: true, collation: "unknown" }
  ));
}

/** A part of the schema that cannot be lowered proves nothing, and does not spoil the rest. */
function attempt<T>(lower: () => T): T | undefined {
  try {
    return lower();
  } catch {
    return undefined;
  }
}
