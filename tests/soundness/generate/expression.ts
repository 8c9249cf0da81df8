import type { Templates, Type } from "../grammar/grammar.ts";
import { type Context, joinScopes, type Scope, someType } from "./context.ts";
import { input, listInput, wantsInput } from "./inputs.ts";
import { query } from "./query.ts";

const HOLE = /#([a-zA-Z]+)(?::([a-zA-Z]+))?/g;

const BOUNDS = [
  "unbounded preceding",
  "1 preceding",
  "current row",
  "1 following",
  "unbounded following",
];
const EXCLUSIONS = ["current row", "group", "ties", "no others"];

/** An expression of a type, with up to `depth` levels of calls. */
export function expression(
  type: Type,
  scope: Scope,
  depth: number,
  context: Context,
): string {
  const { random, grammar } = context;
  // SQLite takes a value of any class anywhere.
  if (grammar.dialect === "sqlite" && random.chance(0.06)) {
    type = someType(context);
  }
  const from = (table: Templates, inner: Scope): string | undefined => {
    const usable = templatesFor(type, table, random.chance(0.3)).filter((
      template,
    ) =>
      (context.nesting > 0 || !/#(query|one)/.test(template)) &&
      (inner.rows.length > 0 || !template.includes("#row"))
    );
    if (usable.length === 0) return undefined;
    return `(${fill(random.pick(usable), type, inner, depth - 1, context)})`;
  };
  const { grouped, windows } = scope;
  return grouped && random.chance(0.45) && from(grammar.aggregates, grouped) ||
    windows && random.chance(0.4) &&
      from(grammar.windows, { ...scope, windows: false }) ||
    depth > 0 && from(grammar.scalars, scope) ||
    leaf(type, scope, context);
}

/** A condition that rows often pass. */
export function condition(scope: Scope, context: Context): string {
  return expression("bool", scope, context.random.between(1, 2), context);
}

function templatesFor(
  type: Type,
  table: Templates,
  generic: boolean,
): string[] {
  const own = table[type] ?? [];
  return type !== "any" && (generic || own.length === 0) ? table.T ?? own : own;
}

/** Fills the holes of a template whose result has a type. */
export function fill(
  template: string,
  type: Type,
  scope: Scope,
  depth: number,
  context: Context,
): string {
  const { random } = context;
  const comparable = scope.columns.filter(({ type }) => type !== "any");
  const other = comparable.length > 0 && random.chance(0.8)
    ? random.pick(comparable).type
    : someType(context);
  const resolve = (name: string): Type => ({ T: type, U: other })[name] ?? name;
  const inner = { ...context, nesting: context.nesting - 1 };
  return template.replace(HOLE, (_, hole: string, of: string) => {
    switch (hole) {
      case "column":
        return column(resolve(of), scope, context) ??
          literal(resolve(of), context);
      case "literal":
        return literal(resolve(of), context);
      case "input":
        return context.inputs
          ? input(resolve(of), context)
          : literal(resolve(of), context);
      case "list":
        return context.inputs
          ? listInput(resolve(of), context)
          : `(${literal(resolve(of), context)})`;
      case "query":
      case "one":
        return query([resolve(of)], joinScopes(scope), inner, hole === "one");
      case "row":
        return random.pick(scope.rows);
      case "filter":
        return random.maybe(
          0.3,
          () => `filter (where ${expression("bool", scope, 1, context)})`,
        );
      case "over":
        return window(scope, context);
      default: {
        const levels = random.between(0, Math.max(depth, 0));
        return expression(resolve(hole), scope, levels, context);
      }
    }
  });
}

export function literal(type: Type, { random, grammar }: Context): string {
  return random.pick(grammar.types[type].literals);
}

/** A constant, a null or a parameter. */
export function constant(type: Type, context: Context): string {
  const { random, grammar, parameters } = context;
  const { sql } = grammar.types[type];
  const isSqlite = grammar.dialect === "sqlite";
  if (wantsInput(context)) return input(type, context);
  if (random.chance(0.12)) return isSqlite ? "null" : `null::${sql}`;
  if (!parameters || !["int", "text"].includes(type) || random.chance(0.85)) {
    return literal(type, context);
  }
  const earlier = random.chance(0.5) ? parameters.indexOf(type) + 1 : 0;
  const number = earlier || parameters.push(type);
  return isSqlite ? `?${number}` : `$${number}::${sql}`;
}

function column(
  type: Type,
  scope: Scope,
  { random }: Context,
): string | undefined {
  const fitting = scope.columns.filter((column) => column.type === type);
  return random.pick(fitting)?.sql;
}

function leaf(type: Type, scope: Scope, context: Context): string {
  if (type !== "any" && wantsInput(context)) return input(type, context);
  const found = context.random.chance(0.8) && column(type, scope, context);
  if (found) return found;
  return type === "any"
    ? leaf(someType(context), scope, context)
    : constant(type, context);
}

function window(scope: Scope, context: Context): string {
  const { random } = context;
  const key = () => `coalesce(${leaf("int", scope, context)}, null)`;
  const frame = () => {
    const start = random.between(0, 3);
    const end = random.between(Math.max(start, 1), 4);
    const mode = random.pick(["rows", "rows", "range", "groups"]);
    return ` ${mode} between ${BOUNDS[start]} and ${BOUNDS[end]}${
      random.maybe(0.3, () => ` exclude ${random.pick(EXCLUSIONS)}`)
    }`;
  };
  return `over (${random.maybe(0.4, () => `partition by ${key()} `)}${
    random.maybe(0.8, () => `order by ${key()}${random.maybe(0.6, frame)}`)
  })`;
}
