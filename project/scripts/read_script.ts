import type { SchemaStatement } from "@safeql/adapters/internal/input";
import { SetupError } from "@safeql/core/internal/describe";
import { type Dialect, splitScript, tokenize } from "@safeql/core/internal/sql";
import { type FileState, hasChanged, stateOf } from "../files/file_cache.ts";
import { readTextFile } from "../files/read_text_file.ts";
import {
  memberName,
  ModuleGraph,
  type Node,
  parseModule,
  pathTo,
  textOf,
  wrapped,
} from "../syntax/mod.ts";
import { fillUnknowns } from "./fill_unknowns.ts";
import { findTexts, type FoundText } from "./find_texts.ts";
import { goingForward, type PlacedStatement } from "./goes_forward.ts";
import { kindOfStatement, openingOf } from "./reads_as_ddl.ts";
import { type Piece, placeIn, UNKNOWN } from "./text_pieces.ts";

/** The DDL in a script's strings. */
export interface ScriptSchema {
  statements: SchemaStatement[];
  /** The other paths that it rests on, such as a module of constants. Some may not exist. */
  inputs: string[];
}

const MAY_HOLD_DDL =
  /\b(?:create|alter|drop|comment)\s|\bdo\s+\$|column|table/i;
/** What makes a table or a type what it is. Anything else that cannot be read is passed over. */
const SHAPES_QUERIES =
  /^(?:create (?:\w+ ){0,3}?(?:table|view|type|domain|function)|create unique index|alter (?:table|type)) /;
/** It could be any table, and to allow for that would hide every misspelt name. */
const NAMES_NOTHING =
  /^create (?:\w+ ){0,3}?(?:table|view) (?:if not exists )?(?:\w+\.)?"?\?"? |^alter table "?\?"? (?:add (?:column )?|rename to )?"?\?/;
const CONDITIONAL =
  /^(?:IfStatement|ConditionalExpression|LogicalExpression|SwitchCase|TryStatement)$/;

const known = new Map<
  string,
  { schema: ScriptSchema; states: [string, FileState][] }
>();

/** Reads a script's DDL in source order, without running it. Throws `SetupError`. */
export function readScript(file: string, dialect: Dialect): ScriptSchema {
  const key = `${dialect} ${file}`;
  const kept = known.get(key);
  if (kept?.states.every(([path, state]) => !hasChanged(path, state))) {
    return kept.schema;
  }
  const state = stateOf(file);
  const schema = parseScript(file, readTextFile(file).text, dialect);
  const states = schema.inputs.map((
    path,
  ): [string, FileState] => [path, stateOf(path)]);
  known.set(key, { schema, states: [[file, state], ...states] });
  return schema;
}

function parseScript(
  file: string,
  text: string,
  dialect: Dialect,
): ScriptSchema {
  if (!MAY_HOLD_DDL.test(text)) return { statements: [], inputs: [] };
  const module = parseModule(file, text, undefined, (place) => {
    throw new SetupError(
      "This script does not parse, so the schema in it cannot be read. Fix its syntax error.",
      place,
    );
  })!;
  const graph = new ModuleGraph(module);
  const all = findTexts(graph, (pieces) => holdsDdl(pieces, dialect))
    .flatMap((it) => statementsOf(it, file, dialect));
  // A constant that is a part of a longer string is found twice.
  const seen = new Set<string>();
  const statements = goingForward(all).filter(({ identity }) =>
    !seen.has(identity) && seen.add(identity)
  )
    .map(({ statement }) => statement);
  return { statements, inputs: [...graph.read] };
}

function holdsDdl(pieces: Piece[], dialect: Dialect): boolean {
  const sql = pieces.map(({ text }) => text).join("");
  const kinds = splitScript(sql, dialect).map(({ text }) =>
    kindOfStatement(text, dialect)
  );
  // A prompt or a manual may show DDL too, after its own first words.
  return kinds[0] !== "not sql" &&
    kinds.includes("ddl");
}

function statementsOf(
  { pieces, nodes }: FoundText,
  file: string,
  dialect: Dialect,
): (PlacedStatement & { statement: SchemaStatement; identity: string })[] {
  let sql = "";
  const unknowns = new Map<number, Node>();
  for (const { text, at, isUnknown } of pieces) {
    if (isUnknown) unknowns.set(sql.length, at);
    sql += text;
  }
  const fromCode = nodes.some(isGuarded) ? "guarded" : "plain";
  return splitScript(sql, dialect).flatMap(({ text, start, end }) => {
    if (!kindOfStatement(text, dialect).endsWith("ddl")) return [];
    const opening = openingOf(text, dialect);
    const open = [...unknowns.keys()].filter((at) => start <= at && at < end);
    const isCutShort = end === sql.trimEnd().length && isBuiltUp(nodes[0]) &&
      !isBalanced(text, dialect);
    const filled = isCutShort
      ? undefined
      : fillUnknowns(text, open.map((at) => at - start), dialect);
    const isMoot = !SHAPES_QUERIES.test(opening) || NAMES_NOTHING.test(opening);
    if (filled === undefined && isMoot) return [];
    const placeOf: SchemaStatement["placeOf"] = (offset = 0) =>
      placeIn(pieces, start + offset);
    const part = isCutShort ? "The rest of it" : open.length > 0 &&
      `\`${textOf(unknowns.get(open[0])!).split("\n")[0]}\``;
    const statement: SchemaStatement = {
      text: filled ?? (isCutShort ? `${text} ${UNKNOWN}` : text),
      file,
      placeOf,
      fromCode,
      mayWait: true,
      ...filled === undefined &&
        { unread: `${part} is not known until the code runs` },
    };
    return {
      statement,
      identity: JSON.stringify([placeOf(), text]),
      node: nodes.at(-1)!,
      isDrop: opening.startsWith("drop "),
      dropsTable: /^drop (?:table|schema) /.test(opening),
    };
  });
}

/** Whether the script may pass over a statement, or catches its failure. */
function isGuarded(node: Node): boolean {
  return pathTo(node).some((it) =>
    CONDITIONAL.test(it.type) || memberName(it) === "catch"
  );
}

/** Whether more may be added to a text, since it goes into a variable or a list. */
function isBuiltUp(text: Node): boolean {
  const parent = wrapped(text).parent!;
  return parent.type === "VariableDeclarator"
    ? parent.parent.kind !== "const"
    : parent.type === "CallExpression"
    ? /^(?:push|append|write)$/.test(memberName(parent.callee) ?? "")
    : parent.type === "ArrayExpression" ||
      parent.type === "AssignmentExpression";
}

function isBalanced(sql: string, dialect: Dialect): boolean {
  const count = (bracket: string): number =>
    tokenize(sql, dialect).filter(({ text }) => text === bracket).length;
  return count("(") === count(")");
}
