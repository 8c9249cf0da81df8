import {
  type DescribedQuery,
  fieldNameOf,
  nullTest,
  type Parameter,
  type ParameterUse,
  wrapPlaceholders,
} from "@safeql/core/internal/query_file";
import { type Dialect, DIALECTS, tokenize } from "@safeql/core/internal/sql";
import { array, call, constant, unlessNull } from "../syntax/expressions.ts";
import type { Code } from "../syntax/layout.ts";
import { literal, propertyAccess, templateText } from "../syntax/literals.ts";
import type { ModuleScope } from "../syntax/module_scope.ts";
import { elementsConverterOf } from "./convert_value.ts";
import { encodingOf } from "./encode_value.ts";
import { listFunction, rowsFunction } from "./placeholder_functions.ts";

/** What a query sends, as expressions over `params`. */
export interface Statement {
  /** A template literal. A list or a set of rows has one member in it. */
  sql: string;
  /** The template for the values at hand, where their number shapes the SQL. */
  sizedSql?: string;
  /** The declarations of the constants that `sizedSql` holds. */
  constants: Code[];
  args: Code[];
}

/** What stands in the SQL for one use of a parameter. */
interface Piece {
  sql: string;
  /** The constant that holds it at run time. */
  sized?: string;
}

export function statementOf(
  query: DescribedQuery,
  scope: ModuleScope,
): Statement {
  const { dialect } = scope.settings.types;
  const binder = new Binder(query, scope);
  const uses = query.parts.filter((part) => typeof part !== "string");
  // Postgres numbers its placeholders, so rows go last, where their count moves no other number.
  const last = (use: ParameterUse): number =>
    Number(binder.isNumbered && use.role === "rows");
  const bound = new Map(
    uses.sort((a, b) => last(a) - last(b)).map((use) => [
      use,
      binder.bind(use),
    ]),
  );
  const pieces = query.parts.map((part): Piece =>
    typeof part === "string"
      ? { sql: withLineFeeds(part, dialect) }
      : bound.get(part)!
  );
  const template = (write: (piece: Piece) => string): string =>
    `\`${pieces.map(write).join("")}\``;
  return {
    sql: template(({ sql }) => templateText(sql)),
    sizedSql: pieces.some(({ sized }) => sized)
      ? template(({ sql, sized }) => sized ? `\${${sized}}` : templateText(sql))
      : undefined,
    constants: binder.constants,
    args: binder.args,
  };
}

/** Gives placeholders to uses, and collects the arguments in the same order. */
class Binder {
  readonly args: Code[] = [];
  readonly constants: Code[] = [];
  readonly isNumbered: boolean;
  readonly #dialect: Dialect;
  /** Postgres's placeholders, which a repeated parameter shares. */
  readonly #numbers = new Map<string, number>();
  #count = 0;
  /** The terms whose sum is the number of values sent so far, once rows have made that vary. */
  #sent?: string[];

  constructor(
    private readonly query: DescribedQuery,
    private readonly scope: ModuleScope,
  ) {
    this.#dialect = scope.settings.types.dialect;
    this.isNumbered = DIALECTS[this.#dialect].placeholderSign === "$";
  }

  bind(use: ParameterUse): Piece {
    const { role, parameter } = use;
    const value = propertyAccess("params", parameter.path);
    if (role === "rows") return this.#rows(parameter, value);
    if (role === "list") {
      // As in Postgres, nothing is in a null list, and nothing is out of it.
      const list = parameter.nullable ? `${value} ?? [null]` : value;
      const members = parameter.nullable ? `(${list})` : list;
      const convert = elementsConverterOf(
        this.query.slotTypes[parameter.slot!],
        this.scope,
      );
      this.args.push(["...", convert?.(members) ?? members]);
      const marks = call(listFunction(this.scope), list);
      return { sql: "?", sized: this.#constant("list", marks) };
    }
    if (role === "null test") {
      const mark = this.#placeholder(`${value}?`, unlessNull(value, "true"));
      return { sql: nullTest(mark, this.#dialect) };
    }
    const type = this.query.slotTypes[parameter.slot!];
    const { cast, argument } = encodingOf({
      ...type,
      nullable: type.nullable || parameter.nullable,
    }, this.scope);
    const mark = this.#placeholder(value, argument(value));
    return { sql: wrapPlaceholders(use, mark + cast) };
  }

  #constant(kind: string, value: Code): string {
    const name = kind +
      (this.constants.length > 0 ? this.constants.length + 1 : "");
    this.constants.push(constant(name, value));
    return name;
  }

  #placeholder(key: string, argument: Code): string {
    if (!this.isNumbered || !this.#numbers.has(key)) {
      this.args.push(argument);
      this.#numbers.set(key, ++this.#count);
    }
    return this.isNumbered ? `$${this.#numbers.get(key)}` : "?";
  }

  #rows({ columns, slot }: Parameter, value: string): Piece {
    const { casing } = this.scope.settings;
    const encodings = columns.map((_, offset) =>
      encodingOf(
        this.query.slotTypes[slot! + offset],
        this.scope,
      )
    );
    const fields = columns.map((column, index) =>
      encodings[index].argument(
        propertyAccess("row", [fieldNameOf(column, casing)]),
      )
    );
    this.args.push([`...${value}.flatMap((row) => `, array(fields), ")"]);

    const row = encodings.map(({ cast }) => `?${cast}`).join(", ");
    const write = (...sent: string[]): string =>
      this.#constant(
        "rows",
        call(rowsFunction(this.scope), value, literal(row), ...sent),
      );
    if (!this.isNumbered) {
      return { sql: `values (${row})`, sized: write() };
    }
    this.#sent ??= [String(this.#count)];
    const sized = write(this.#sent.join(" + "));
    this.#sent.push(`${value}.length * ${columns.length}`);
    const numbered = row.replace(/\?/g, () => `$${++this.#count}`);
    return { sql: `values (${numbered})`, sized };
  }
}

/** A checkout with CRLF gives the same module as one without. Line ends in quotes are data, and stay. */
function withLineFeeds(sql: string, dialect: Dialect): string {
  if (!sql.includes("\r\n")) return sql;
  return tokenize(sql, dialect).map(({ kind, text }) =>
    kind === "space" || kind === "comment"
      ? text.replaceAll("\r\n", "\n")
      : text
  ).join("");
}
