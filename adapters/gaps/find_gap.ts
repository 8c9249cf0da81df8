import {
  type Dialect,
  isSignificant,
  tokenize,
  unquoteName,
} from "@safeql/core/internal/sql";
import { type Gap, mayBe, type Part, UNKNOWN } from "./gap.ts";
import { type MissingName, missingName } from "./missing_name.ts";

/** What an engine said of a statement that it refused. */
export interface Refusal {
  message: string;
  hint?: string;
}

/** The engine knows a name much like it, or a function of that very name. */
const LIKELY_MISTAKE =
  /^(?:Did you mean|Perhaps you meant|Write |You might need to add explicit type casts)/;
/** The names that Postgres gives to a table's sequences, indexes and constraints. */
const DERIVED_NAME = /_(?:seq|[pf]?key|idx|check|excl)\d*$/;
/** Errors that a table's missing column, index, default or trigger may be the cause of. */
const ABOUT_TABLE =
  /ON CONFLICT|not.null constraint|no (?:unique constraint|primary key)|^(?:constraint|policy|trigger) .* does not exist|more expressions than|values were supplied|GROUP BY clause|number of (?:result )?columns/i;

/** The names and keywords in SQL, and in a dollar-quoted body, in lower case. */
export function namesIn(sql: string, dialect: Dialect): Set<string> {
  return new Set(
    tokenize(sql, dialect)
      .flatMap((token) =>
        token.kind === "string" && token.text[0] === "$"
          ? tokenize(token.text.replace(/\$\w*\$/g, " "), dialect)
          : token
      )
      .filter(({ kind }) => kind === "word" || kind === "quoted name")
      .map((token) => unquoteName(token, dialect).toLowerCase()),
  );
}

/** The gap that may be why a statement failed. It serves a migration's statements and queries alike. */
export function gapBehind(
  gaps: Gap[],
  refusal: Refusal,
  sql: string,
  dialect: Dialect,
): Gap | undefined {
  if (gaps.length === 0) return undefined;
  const { message, hint = "" } = refusal;
  const missing = missingName(message);
  const names = [...namesIn(sql, dialect)];
  const isNamed = (table: string): boolean =>
    names.some((name) => mayBe(table, name));
  const isMistake = LIKELY_MISTAKE.test(hint);

  const explains = (part: Part): boolean => {
    const { kind, name, table = name } = part;
    if (kind === "opaque type" && !isTableOrColumn(missing)) {
      return namesIn(message.replaceAll('"', " "), dialect).has(name);
    }
    if (kind === "rules" || kind === "column" && ABOUT_TABLE.test(message)) {
      return table !== UNKNOWN && ABOUT_TABLE.test(message) && isNamed(table);
    }
    // A table of unknown name could be any, but a near miss of one that we have is more likely a typo.
    if (!missing || table === UNKNOWN && isMistake) return false;
    if (kind === "column") {
      return missing.kind === "column" && mayBe(name, missing.name) &&
        isNamed(table);
    }
    if (missing.kind === "column") return false;
    if (name === UNKNOWN) return kind === missing.kind;
    return mayBe(name, missing.name) || name === missing.qualifier ||
      missing.name.startsWith(`${name}_`) && DERIVED_NAME.test(missing.name);
  };
  const found = gaps.find(({ leftOut }) => leftOut.some(explains));
  if (found || !missing || missing.kind === "column") return found;

  const { kind, name, qualifier } = missing;
  const forms = [
    `${qualifier ?? ""}.${name}`,
    ...kind === "relation" ? [] : [name],
  ];
  const member = gaps.find(({ members }) =>
    members !== undefined &&
    forms.some((one) => new RegExp(members).test(one))
  );
  if (member || isMistake) return member;
  const mayBeAnExtension = kind !== "relation"
    ? !/^(?:index|constraint|policy|trigger|rule|role|extension)$/.test(kind)
    : isCalled(name, sql, dialect);
  return mayBeAnExtension ? gaps.find(({ isOpen }) => isOpen) : undefined;
}

/** The gap for which a statement that the engine accepts may have another result on the real database. */
export function gapUnder(
  gaps: Gap[],
  sql: string,
  dialect: Dialect,
): Gap | undefined {
  const mayMatter = ({ kind, isStale }: Part): boolean =>
    kind === "column" || !!isStale;
  if (!gaps.some(({ leftOut }) => leftOut.some(mayMatter))) return undefined;
  const names = namesIn(sql, dialect);
  const isWholeRow = readsWholeRows(sql, dialect);
  return gaps.find(({ leftOut }) =>
    leftOut.filter(mayMatter).some(({ name, table, isStale }) =>
      table === undefined
        ? names.has(name)
        : names.has(table) && (isWholeRow || isStale && names.has(name))
    )
  );
}

function isTableOrColumn(missing: MissingName | undefined): boolean {
  return missing?.kind === "relation" || missing?.kind === "column";
}

function outline(sql: string, dialect: Dialect): string {
  return tokenize(sql, dialect).filter(isSignificant)
    .map(({ kind, text }) => kind === "string" ? "''" : text.toLowerCase())
    .join(" ");
}

/** SQLite calls a missing table-valued function a table. */
function isCalled(name: string, sql: string, dialect: Dialect): boolean {
  const words = outline(sql, dialect);
  return ["from", "join", ","].some((before) =>
    words.includes(`${before} ${name} (`)
  );
}

function readsWholeRows(sql: string, dialect: Dialect): boolean {
  return /(?:\b(?:select|distinct|all|returning)|[.,]) \*|\) \* (?:from|,)|^table |\b(?:row_to_json|to_jsonb?|jsonb?_agg) \( [^ ]+ (?:\)|order)/
    .test(outline(sql, dialect));
}
