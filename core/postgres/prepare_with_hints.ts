import {
  type DescribeRequest,
  ownType,
  type PostgresFailure,
  type PostgresSession,
  type PreparedStatement,
} from "../describe/mod.ts";
import { OID } from "./tree/oids.ts";
import { EXPLICIT_CAST, IMPLICIT_CAST } from "./lower/function_call.ts";
import { typeOidOf } from "./tree/node_type.ts";
import { readTree } from "./tree/read_tree.ts";

export type Answer = PreparedStatement | PostgresFailure;

/** SQLSTATEs that say that a parameter's type is open. */
const OPEN_TYPE = new Set(["42P18", "42P08", "42725"]);
/** SQLSTATEs that a wrong guess at an open type can cause, as well as a real mismatch. */
const MISMATCH = new Set(["42804", "42883", "42809", "42846"]);

/** A failure is looked into for this many rounds, each of which tries this many parameters alone. */
const ROUNDS = 32;
export const SINGLE_TRIES = 16;

/**
 * Prepares each statement with the types that its driver declares, so that Postgres gives the other
 * parameters the type that their place calls for. Where the driver is not known, the kind of a value
 * settles a type that this leaves open.
 */
export async function prepareWithHints(
  session: PostgresSession,
  requests: DescribeRequest[],
): Promise<Answer[]> {
  const answers = await session.prepare(requests.map((request) => {
    const declared = declaredTypes(request);
    const parameterOids = declared.some(Boolean) ? declared : [];
    return { sql: request.sql, parameterOids };
  }));
  for (const [i, request] of requests.entries()) {
    const hinted = request.parameters.map((hint) =>
      hint.declared ?? ownType(hint)?.oid ?? 0
    );
    const prepare = preparerOf(session, request.sql);
    let [answer, given] = [answers[i], declaredTypes(request)];
    if (answer.kind === "failed") {
      [answer, given] = await settleFailure(answer, given, hinted, prepare);
    }
    answers[i] = answer.kind === "failed" ? answer : await retype(
      answer,
      doubtfulTexts(answer, hinted),
      given,
      hinted,
      prepare,
    );
  }
  return answers;
}

/** Zero leaves a type to Postgres. */
export function declaredTypes({ parameters }: DescribeRequest): number[] {
  return parameters.map(({ declared }) => declared ?? 0);
}

/** Postgres makes a parameter text both where text is called for and where nothing is, as in `select $1`. */
function doubtfulTexts(untyped: PreparedStatement, hinted: number[]): number[] {
  return [...hinted.keys()].filter((i) =>
    untyped.parameterOids[i] === OID.text && hinted[i] !== 0 &&
    hinted[i] !== OID.text
  );
}

export type Prepare = (attempts: number[][]) => Promise<Answer[]>;

export function preparerOf(session: PostgresSession, sql: string): Prepare {
  return (attempts) =>
    session.prepare(attempts.map((parameterOids) => ({ sql, parameterOids })));
}

/** Adds hints, as few as it can, until the statement passes or fails for a reason that is not about types. */
export async function settleFailure(
  untyped: PostgresFailure,
  declared: number[],
  hinted: number[],
  prepare: Prepare,
): Promise<[Answer, number[]]> {
  let given = declared;
  let failure = untyped;
  for (let round = 0; round < ROUNDS && isAboutTypes(failure); round++) {
    const attempts = attemptsAfter(failure, given, hinted);
    const answers = attempts.length > 0 ? await prepare(attempts) : [];
    const settled = answers.findIndex((answer) =>
      answer.kind === "prepared" || !isAboutTypes(answer)
    );
    if (settled >= 0) return [answers[settled], attempts[settled]];
    const { message, position } = failure;
    const further = answers.findIndex((answer) =>
      answer.kind === "failed" && leavesTypeOpen(answer) &&
      (answer.message !== message || answer.position !== position)
    );
    if (further < 0) break;
    [failure, given] = [answers[further] as PostgresFailure, attempts[further]];
  }
  return [failure, given];
}

/** Whether hints could fix a failure. */
export function isAboutTypes({ code }: PostgresFailure): boolean {
  return OPEN_TYPE.has(code) || MISMATCH.has(code);
}

/** "Could not determine polymorphic type" shares its code with mismatches, but has no position. */
function leavesTypeOpen({ code, position }: PostgresFailure): boolean {
  return OPEN_TYPE.has(code) || code === "42804" && position === undefined;
}

function attemptsAfter(
  failure: PostgresFailure,
  given: number[],
  hinted: number[],
): number[][] {
  const open = [...hinted.keys()].filter((i) => hinted[i] !== given[i]);
  const named = open.find((i) =>
    i + 1 === Number(/\$(\d+)/.exec(failure.message)?.[1])
  );
  const choices = named === undefined
    ? open.slice(0, SINGLE_TRIES).map((i) => [i])
    : [[named]];
  // A string may stand for a value of any type, so it is the last to be called text.
  const certain = open.filter((i) => hinted[i] !== OID.text);
  if (certain.length > 1) choices.push(certain);
  if (open.length > Math.max(certain.length, 1)) choices.push(open);
  return choices.map((choice) => withHints(given, hinted, choice));
}

/** Gives their hinted types to those `doubtful` parameters that can have them, and are not then made text again. */
export async function retype(
  untyped: PreparedStatement,
  doubtful: number[],
  given: number[],
  hinted: number[],
  prepare: Prepare,
): Promise<PreparedStatement> {
  const attempt = async (
    indexes: number[],
  ): Promise<PreparedStatement | undefined> => {
    if (indexes.length === 0) return untyped;
    const [answer] = await prepare([withHints(given, hinted, indexes)]);
    if (answer.kind === "failed") return undefined;
    const converted = castParameters(answer, OID.text);
    const open = indexes.filter((i) => !converted.has(i));
    return open.length === indexes.length ? answer : attempt(open);
  };
  const together = await attempt(doubtful);
  if (together || doubtful.length === 1) return together ?? untyped;

  const tried = doubtful.slice(0, SINGLE_TRIES);
  const alone = await prepare(tried.map((i) => withHints(given, hinted, [i])));
  return await attempt(tried.filter((_, n) => alone[n].kind === "prepared")) ??
    untyped;
}

/** The parameters that the statement casts to a type: itself, or to suit an operator, a function or a column. */
export function castParameters(
  { tree }: PreparedStatement,
  oid: number,
): Set<number> {
  const indexes = new Set<number>();
  for (const node of readTree(tree ?? "")?.nodes ?? []) {
    const isCast = node.type === "COERCEVIAIO" || node.prints("funcformat") &&
        [EXPLICIT_CAST, IMPLICIT_CAST].includes(node.number("funcformat"));
    if (!isCast) continue;
    const operand = node.prints("arg")
      ? node.child("arg")
      : node.children("args")[0];
    if (operand?.type === "PARAM" && typeOidOf(node) === oid) {
      indexes.add(operand.number("paramid") - 1);
    }
  }
  return indexes;
}

function withHints(
  given: number[],
  hinted: number[],
  indexes: number[],
): number[] {
  return given.map((oid, i) => indexes.includes(i) ? hinted[i] : oid);
}
