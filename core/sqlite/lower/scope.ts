import type { WindowDef } from "sqlite3-parser";
import type { Expression, Query, Source } from "../../relational/mod.ts";
import { ROWID_NAMES } from "../schema/relation.ts";
import { UnresolvedName } from "../syntax/fallbacks.ts";
import { findByName, foldName } from "../syntax/names.ts";
import { opaque } from "../values/constants.ts";
import type { LoweredSchema } from "./lowered_schema.ts";
import type { Parameters } from "./parameters.ts";
import { roughType, traitsOf, withTraits } from "./traits.ts";

export interface NamedColumn {
  name: string;
  value: Expression;
  /** `*` leaves it out. */
  hidden?: boolean;
  rowid?: boolean;
}

/** The names that a FROM clause, or a part of one, brings into scope. */
export interface Namespace {
  /** What a bare name or `*` finds. A column that USING merges is here once. */
  columns: NamedColumn[];
  /** What a qualified name finds. */
  tables: NamedTable[];
}

export interface NamedTable {
  name: string;
  columns: NamedColumn[];
  /** What `name.*` gives, where that differs from `columns`. */
  starred?: NamedColumn[];
}

export interface LoweredSource extends Namespace {
  source: Source;
}

export interface LoweredQuery {
  query: Query;
  columns: OutputColumn[];
}

export interface OutputColumn {
  /** As an enclosing query knows it. */
  name: string;
  /** Its expression in each row of a VALUES or arm of a compound. */
  values: Expression[];
  position: number;
  /** It comes from a `*`. */
  starred?: boolean;
}

/** What lowering a SELECT's expressions finds out about that SELECT. */
export interface Level {
  /** How many references to its columns there have been. */
  reads: number;
  aggregated: boolean;
  hasGroupBy: boolean;
  windows: readonly WindowDef[];
  /** Expressions that matter only for the parameters in them. */
  others: Expression[];
}

export interface Scope {
  /** The text that the syntax tree came from. */
  sql: string;
  schema: LoweredSchema;
  parameters: Parameters;
  /** Each makes a new reference to a common table expression, by its folded name. */
  ctes: ReadonlyMap<string, () => Omit<LoweredSource, "tables">>;
  outer?: Scope;
  level: Level;
  from: Namespace;
  /** The result's aliases, which every clause but the result itself can use. */
  aliases: NamedColumn[];
}

/** A scope with no tables yet. A subquery in an expression has an `outer` one to fall back on. */
export function openScope(
  { sql, schema, parameters, ctes }: Pick<
    Scope,
    "sql" | "schema" | "parameters" | "ctes"
  >,
  outer?: Scope,
): Scope {
  return {
    sql,
    schema,
    parameters,
    ctes,
    outer,
    level: {
      reads: 0,
      aggregated: false,
      hasGroupBy: false,
      windows: [],
      others: [],
    },
    from: { columns: [], tables: [] },
    aliases: [],
  };
}

/** A scope and those around it, innermost first. */
export function enclosingScopes(scope: Scope): Scope[] {
  return scope.outer ? [scope, ...enclosingScopes(scope.outer)] : [scope];
}

export function namespaceOf(name: string, columns: NamedColumn[]): Namespace {
  return { columns, tables: [{ name, columns }] };
}

/** In each scope a column comes first, then the rowid, then an alias. */
export function resolveColumn(
  scope: Scope,
  { table, name, position }: { table?: string; name: string; position: number },
): Expression {
  const written = table === undefined ? name : `${table}.${name}`;
  const scopes = enclosingScopes(scope);
  for (const { from, aliases, level } of scopes) {
    const columns = table === undefined
      ? from.columns
      : tablesNamed(from, table).flatMap(({ columns }) => columns);
    const [found, rival] = matches(columns, name);
    if (rival) {
      const owners = from.tables.filter((one) => matches(one.columns, name)[0]);
      const choices = owners.map((owner) => `${owner.name}.${name}`);
      throw new UnresolvedName(written, position, choices);
    }
    const column = found ??
      (table === undefined ? findByName(aliases, name) : undefined);
    if (!column) continue;
    level.reads++;
    // An alias may stand for an aggregate, which a subquery must not take for its own.
    const foreign = !found && level !== scope.level && level.aggregated;
    return foreign
      ? withTraits(
        opaque(roughType(column.value).shape),
        traitsOf(column.value),
      )
      : column.value;
  }
  const candidates = scopes.flatMap((one) => namesIn(one, table));
  throw new UnresolvedName(written, position, candidates);
}

export function tablesNamed(from: Namespace, name: string): NamedTable[] {
  return from.tables.filter((table) => findByName([table], name));
}

function matches(columns: NamedColumn[], name: string): NamedColumn[] {
  const folded = foldName(name);
  const declared = columns.filter((column) =>
    column.name.length === folded.length && !(column.rowid && column.hidden) &&
    foldName(column.name) === folded
  );
  return declared.length === 0 && ROWID_NAMES.includes(folded)
    ? columns.filter(({ rowid }) => rowid)
    : declared;
}

function namesIn({ from, aliases }: Scope, table?: string): string[] {
  if (table === undefined) {
    return [...from.columns, ...aliases].map(({ name }) => name);
  }
  return from.tables.flatMap(({ name, columns }) =>
    columns.map((column) => `${name}.${column.name}`)
  );
}
