import { type Dialect, DIALECTS } from "../sql/dialect.ts";
import type { QueryProblem } from "./query_file.ts";
import { type Item, wordOf } from "./scan_parameters.ts";

/** How another tool spells a parameter. The first group that matches is its name. */
interface Spelling {
  pattern: RegExp;
  /** After an operand its sign is an operator, and no parameter could stand there. */
  onlyAsOperand?: true;
  /** What the database would make of it, where that is valid SQL. */
  meaning?: string;
}

const NAME = String.raw`([A-Za-z_\u0080-\uffff][\w\u0080-\uffff]*)`;
const sticky = (source: string): RegExp =>
  new RegExp(source.replaceAll("NAME", NAME), "y");

const EITHER: Spelling[] = [
  { pattern: sticky(String.raw`[$#]?\{\{? ?NAME ?\}\}?|\$\(NAME\)|\$NAME`) },
  { pattern: sticky(String.raw`sqlc\.(?:n?arg|slice)\('?NAME'?\)`) },
  { pattern: sticky(String.raw`%\(NAME\)s|%[sdL]\b`), onlyAsOperand: true },
];

const SPELLINGS: Record<Dialect, Spelling[]> = {
  postgres: [
    ...EITHER,
    { pattern: sticky("@NAME"), meaning: "the absolute value of" },
    {
      pattern: sticky("#NAME"),
      onlyAsOperand: true,
      meaning: "the number of points in",
    },
    { pattern: sticky(String.raw`\?(?![-|&#])`), onlyAsOperand: true },
  ],
  // SQLite binds all of these, and to null if it is given nothing.
  sqlite: [
    ...EITHER,
    { pattern: sticky(String.raw`[@#]NAME|[@#$:]\d\w*|\?\d*`) },
  ],
};

/** Postgres reads `=@` as one operator. Its own that end in such a sign, like `<@`, do not start so. */
const BEFORE_SIGN = /^(?:[=<>!]=|<>|[-+*/=>]|\|\|)(?=[@#?%]$)/;

/** Reserved words, so never a column's name, after which an operand is due. */
const BEFORE_OPERAND = new Set(
  `( [ , and between case else having ilike in like limit not offset on or returning select then when where`
    .split(" "),
);

/**
 * The parameters of a statement that are not written `:name`. None may reach the database, since some
 * mean something else there: in Postgres, `where id = @id` holds for every positive id.
 */
export function foreignParameters(
  text: string,
  items: Item[],
  dialect: Dialect,
): QueryProblem[] {
  // The body of a function or a prepared statement has placeholders of its own, and DDL names operators.
  const isNumbered = DIALECTS[dialect].placeholderSign === "$";
  const defines = isNumbered &&
    /^(?:alter|comment|create|drop|prepare)$/.test(wordOf(items[0]));
  const problems: QueryProblem[] = [];
  items.forEach((item, index) => {
    if (/^(?:parameter|string|quoted name|number)$/.test(item.kind)) return;
    if (item.kind === "word" && item.text !== "sqlc") return;
    if (item.start < (problems.at(-1)?.end ?? 0)) return;
    if (item.kind === "placeholder" && isNumbered) {
      if (!defines) problems.push(refusal(item.start, item.text));
      return;
    }
    const before = BEFORE_SIGN.exec(item.text)?.[0] ?? "";
    const previous = items[index - 1];
    const isOperand = !defines && (before !== "" ||
      previous?.kind === "operator" || BEFORE_OPERAND.has(wordOf(previous)));
    for (const { pattern, onlyAsOperand, meaning } of SPELLINGS[dialect]) {
      pattern.lastIndex = item.start + before.length;
      const match = (isOperand || !onlyAsOperand) && pattern.exec(text);
      if (!match) continue;
      const name = match.slice(1).find((group) => group !== undefined);
      problems.push(refusal(match.index, match[0], name, meaning));
      break;
    }
  });
  return problems;
}

function refusal(
  start: number,
  written: string,
  name = "name",
  meaning?: string,
): QueryProblem {
  const message =
    `Parameters in a query file have names. Write :${name} in place of ${written}.`;
  return {
    start,
    end: start + written.length,
    message: meaning === undefined
      ? message
      : `${message} Postgres reads ${written} as ${meaning} the column ${name}; if you mean that, put a space after ${
        written[0]
      }.`,
  };
}
