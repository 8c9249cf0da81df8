import { type Nested, outermost, words } from "./brackets.ts";
import { HOLE, type Piece } from "./read_pieces.ts";
import { endsOperand } from "./spacing.ts";

/** Each pattern is tried on the next few words. What it matches is the head of a clause. */
const QUERY_CLAUSE = new RegExp(
  `^(?:${
    [
      "with(?: recursive)?(?! (?:time|ordinality|ties|no|data|check|local|cascaded) )",
      "select(?: distinct(?: on \\()?| all)?",
      "insert|update|delete|merge|values|set|returning",
      "from|where|having|window|limit|offset|fetch",
      "(?:group|order|partition) by",
      "(?:union|intersect|except)(?: all| distinct)?",
      "(?:natural )?(?:(?:left|right|full)(?: outer)? |inner |cross )?join",
      "on conflict|do (?:update(?: set)?|nothing)",
      "for (?:no key |key )?(?:update|share)",
      "when (?:not )?matched",
    ].join("|")
  }) `,
);

/** A clause's keyword after one of these is part of a longer phrase, as in `is distinct from`. */
const CONTINUES = words("as . delete distinct then");

/** For a definition that starts with these words, what starts its clauses. */
const DEFINITION_CLAUSES: [RegExp, RegExp][] = [
  [
    /^create (?:\w+ ){0,3}trigger /,
    /^(?:before|after|instead of|referencing|for each|when|execute) /,
  ],
  [
    /^create (?:or replace )?(?:function|procedure) /,
    /^(?:returns|language|as|security|set) /,
  ],
  [/^create (?:unique )?index /, /^(?:on|include|where) /],
  [/^(?:create|alter) policy /, /^(?:for|using|with check) /],
  [
    /^alter table /,
    /^(?:add(?! (?:generated) )|(?:alter|drop) (?:column|constraint)|rename) /,
  ],
];

const QUERY_STARTS = words(
  "select insert update delete replace merge with values explain ( partition order",
);

/** A clause: its first piece, and the piece after its keywords. */
export interface Clause {
  start: number;
  body: number;
}

/** The clauses among a statement's or a bracket's outermost pieces. The first starts at the first. */
export function findClauses(
  statement: Nested,
  from: number,
  end: number,
): Clause[] {
  const { pieces } = statement;
  const level = outermost(statement, from, end);
  const phraseAt = (position: number): string =>
    level.slice(position, position + 5)
      .map((index) => `${pieces[index].word || "?"} `).join("");
  const first = pieces[level[0]];
  const isJoin = level.some((index) => pieces[index].word === "join");
  let pattern = QUERY_STARTS.has(first.word) || isJoin
    ? QUERY_CLAUSE
    : DEFINITION_CLAUSES.find(([start]) => start.test(phraseAt(0)))?.[1];

  const clauses: Clause[] = [];
  for (let position = 0; position < level.length; position++) {
    const start = level[position];
    const { word, text, space } = pieces[start];
    const previous = position > 0 ? pieces[start - 1] : undefined;
    const opensQuery = previous?.word === "as" &&
      (word === "select" || word === "with" || word === "values");
    if (opensQuery) pattern = QUERY_CLAUSE;
    const isContinued = !opensQuery && word !== "select" &&
      CONTINUES.has(previous?.word ?? "");
    const head = word && !isContinued && pattern?.exec(phraseAt(position))?.[0];
    if (head) {
      position += head.split(" ").length - 2;
      clauses.push({ start, body: level[position + 1] ?? end });
    } else if (
      position === 0 ||
      // Where no value can stand, an interpolation is a clause.
      (pattern === QUERY_CLAUSE && text.startsWith(HOLE) && space !== "" &&
        endsOperand(previous) && !isTablePlace(previous!))
    ) clauses.push({ start, body: start });
  }
  return clauses;
}

function isTablePlace({ word }: Piece): boolean {
  return /^(?:into|update|table|like|ilike|is|interval|zone)$/.test(word);
}
