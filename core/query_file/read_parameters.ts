import { type Dialect, DIALECTS } from "../sql/dialect.ts";
import { unquoteName } from "../sql/quote.ts";
import { CONSTANT_SORT_KEY, isLoneSortKey } from "../sql/sort_key.ts";
import type { Span } from "../text/edits.ts";
import type { Parameter, ParameterUse, QueryProblem } from "./query_file.ts";
import { type Item, type ParameterToken, wordOf } from "./scan_parameters.ts";

export interface StatementParameters {
  parameters: Parameter[];
  uses: ParameterUse[];
  problems: QueryProblem[];
}

type Placing = Span & { role: ParameterUse["role"]; columns?: string[] };

const MAX_PATH = 16;

/** What may stand before a whole condition. */
const BEFORE_CONDITION = new Set(
  "( , and else having not on or select then when where".split(" "),
);

/** Works out from where each parameter stands whether it is a value, a list or rows. */
export function readParameters(
  items: Item[],
  dialect: Dialect,
): StatementParameters {
  const byName = new Map<string, Parameter>();
  const roles = new Map<Parameter, ParameterUse["role"]>();
  const uses: ParameterUse[] = [];
  const problems: QueryProblem[] = [];
  const refuse = ({ start, end }: Span, message: string): void => {
    problems.push({ start, end, message });
  };

  items.forEach((item, index) => {
    if (item.kind !== "parameter") return;
    const name = item.path.join(".");
    if (item.path.length > MAX_PATH) {
      return refuse(
        item,
        `A parameter may have up to ${MAX_PATH} parts. Pass a flatter object.`,
      );
    }
    const placing = place(items, index, dialect);
    if (typeof placing === "string") return refuse(item, placing);

    const { role, columns = [], start, end } = placing;
    const parameter = byName.get(name) ??
      {
        path: item.path,
        nullable: false,
        tested: false,
        form: "value",
        columns,
      };
    byName.set(name, parameter);
    parameter.nullable ||= item.nullable || role === "null test";
    parameter.tested ||= role === "null test";
    if (role !== "null test") {
      const kind = role === "all" ? "any" : role;
      const earlier = roles.get(parameter);
      if (earlier && (earlier !== kind || kind === "rows")) {
        return refuse(
          item,
          `:${name} is used in two ways: a list or a set of rows cannot also be something else. Give this one another name.`,
        );
      }
      roles.set(parameter, kind);
      if (role === "list" || role === "rows") {
        Object.assign(parameter, { form: role, columns });
      }
    }
    if (parameter.form === "rows" && parameter.nullable) {
      return refuse(
        item,
        `:${name} holds rows, so it cannot be null. Pass an empty array for none.`,
      );
    }
    uses.push({ start, end, role, parameter });
  });

  for (const use of uses) {
    const { path } = use.parameter;
    const whole = path.map((_, length) => path.slice(0, length).join("."))
      .find((name) => byName.has(name));
    if (whole) {
      refuse(
        use,
        `:${whole} is used both as a value and as an object with fields. Rename one of the two.`,
      );
    }
    // SQLite types `? is null` like any other use.
    if (
      !DIALECTS[dialect].hasTypedParameters && use.parameter.form === "value"
    ) {
      use.role = "value";
    }
  }
  return { parameters: [...byName.values()], uses, problems };
}

/** The role of the parameter at `index`, or why it cannot stand there. */
function place(
  items: Item[],
  index: number,
  dialect: Dialect,
): Placing | string {
  const word = (offset: number): string => wordOf(items[index + offset]);
  const { start, end, text } = items[index] as ParameterToken;

  const textAt = (at: number): string => items[at]?.text.toLowerCase() ?? "";
  if (isLoneSortKey(textAt, index)) {
    return `${CONSTANT_SORT_KEY} Choose the column with CASE: order by case when ${text} = 'name' then name end.`;
  }
  if (word(-1) === "values") {
    const columns = insertedColumns(items, index - 1, dialect);
    return columns
      ? { role: "rows", start: items[index - 1].start, end, columns }
      : `values ${text} takes its fields from the INSERT's columns. List them: insert into t (a, b) values ${text}.`;
  }
  if (word(-2) === "in" && word(-1) === "(" && word(1) === ")") {
    const negated = word(-3) === "not";
    const first = index - (negated ? 3 : 2);
    if (endsRow(items, first - 1)) {
      return `in (${text}) takes a list of single values, not of rows. Compare one column with it.`;
    }
    return !DIALECTS[dialect].hasArrays ? { role: "list", start, end } : {
      role: negated ? "all" : "any",
      start: items[first].start,
      end: items[index + 1].end,
    };
  }
  const tested = /^(is (not )?null|isnull|notnull) /.test(
    `${word(1)} ${word(2)} ${word(3)} `,
  );
  const role = tested && BEFORE_CONDITION.has(word(-1)) ? "null test" : "value";
  return { role, start, end };
}

/** Whether the item at `close` ends `(a, b)`, and not a call or a subquery. */
function endsRow(items: Item[], close: number): boolean {
  if (wordOf(items[close]) !== ")") return false;
  let [depth, commas] = [0, false];
  for (let at = close; at >= 0; at--) {
    const word = wordOf(items[at]);
    if (word === ")" || word === "]") depth++;
    else if (word === ",") commas ||= depth === 1;
    else if ((word === "(" || word === "[") && --depth === 0) {
      const before = wordOf(items[at - 1]);
      return commas && (BEFORE_CONDITION.has(before) || before === "row") &&
        !/^(select|with|values)$/.test(wordOf(items[at + 1]));
    }
  }
  return false;
}

/** The names in the `(a, b)` before the VALUES at `values`. */
function insertedColumns(
  items: Item[],
  values: number,
  dialect: Dialect,
): string[] | undefined {
  let at = values - (wordOf(items[values - 3]) === "overriding" ? 4 : 1);
  if (wordOf(items[at]) !== ")") return undefined;
  const columns: string[] = [];
  do {
    const name = items[at - 1];
    if (name?.kind !== "word" && name?.kind !== "quoted name") return undefined;
    columns.unshift(unquoteName(name, dialect));
    at -= 2;
  } while (wordOf(items[at]) === ",");
  return wordOf(items[at]) === "(" ? columns : undefined;
}
