import type {
  PostgresFailure,
  PostgresSession,
  QueryError,
} from "../describe/mod.ts";
import { nearestName } from "../text/mod.ts";
import { USER_RELATIONS } from "./catalog/queries.ts";
import { errorOffset } from "./tree/positions.ts";
import {
  dottedName,
  keywordOf,
  nameOf,
  significantTokens,
} from "./statement_tokens.ts";

const UNDEFINED_COLUMN = "42703";
const UNDEFINED_TABLE = "42P01";
const INDETERMINATE_TYPE = ["42P18", "42P08"];
const SYNTAX_ERROR = "42601";

/** The commands that take no parameters, but have a function that does. */
const FUNCTION_FORMS = new Map([
  [
    "set",
    "SET takes no parameters. Write select set_config(name, value, true), or false in place of true to outlast the transaction.",
  ],
  [
    "notify",
    "NOTIFY takes no parameters. Write select pg_notify(channel, payload).",
  ],
]);

interface RelationName {
  oid: string;
  schema: string;
  name: string;
  visible: boolean;
}

/** The names that a misspelt one may stand for. They are read when the first mistake calls for them. */
export class NameFinder {
  #relations?: RelationName[];
  #columns = new Map<string, string[]>();

  constructor(private readonly session: PostgresSession) {}

  async relations(): Promise<RelationName[]> {
    return this.#relations ??= (await this.session.query(USER_RELATIONS)).map((
      [oid, schema, name, visible],
    ) => ({
      oid: oid!,
      schema: schema!,
      name: name!,
      visible: visible === "t",
    }));
  }

  async columns({ oid }: RelationName): Promise<string[]> {
    const names = this.#columns.get(oid) ?? (await this.session.query(
      `select attname from pg_catalog.pg_attribute
       where attrelid = ${oid} and attnum > 0 and not attisdropped order by attnum`,
    )).map(([name]) => name!);
    this.#columns.set(oid, names);
    return names;
  }
}

/** Postgres's error, placed in UTF-16 units, with a hint of ours where it gives none. */
export async function explainFailure(
  sql: string,
  failure: PostgresFailure,
  names: NameFinder,
): Promise<QueryError> {
  const { message, transient } = failure;
  const position = failure.position === undefined
    ? undefined
    : errorOffset(sql, failure.position);
  const hint = failure.hint ?? await suggest(sql, failure, position, names) ??
    failure.detail;
  return {
    kind: "error",
    message,
    ...hint !== undefined && { hint },
    ...position !== undefined && { position },
    ...transient && { transient },
  };
}

export function explainOmission(
  sql: string,
  table: string,
  columns: string[],
): QueryError {
  const tokens = significantTokens(sql);
  const target = tokens.find((_, i) =>
    nameOf(tokens[i - 1]) === "into" && dottedName(tokens, i).at(-1) === table
  );
  const list = columns.map((column) => `"${column}"`).join(", ");
  return {
    kind: "error",
    message: `null value in column "${
      columns[0]
    }" violates not-null constraint`,
    hint: columns.length === 1
      ? `Column ${list} of "${table}" is NOT NULL and has no default. Give it a value.`
      : `Columns ${list} of "${table}" are NOT NULL and have no default. Give them values.`,
    ...target && { position: target.start },
  };
}

async function suggest(
  sql: string,
  { code }: PostgresFailure,
  position: number | undefined,
  names: NameFinder,
): Promise<string | undefined> {
  if (INDETERMINATE_TYPE.includes(code)) {
    return "Cast the parameter where it is first used, as in ::text.";
  }
  const tokens = significantTokens(sql);
  const at = tokens.findIndex(({ start }) => start === position);
  if (code === SYNTAX_ERROR && tokens[at]?.kind === "placeholder") {
    return keywordOf(tokens[at - 1]) === "interval"
      ? "Only a string can follow INTERVAL. Cast the parameter with ::interval."
      : FUNCTION_FORMS.get(keywordOf(tokens[0]));
  }
  if (code !== UNDEFINED_COLUMN && code !== UNDEFINED_TABLE) return undefined;
  // The error of an ON CONFLICT list is placed on its bracket.
  const parts = dottedName(tokens, tokens[at]?.text === "(" ? at + 1 : at);
  if (parts.length === 0) return undefined;

  const relations = await names.relations();
  if (code === UNDEFINED_TABLE) {
    const table = nearestTable(parts, relations);
    return table && `Perhaps you meant to reference the table ${table}.`;
  }
  const mentioned = new Set(tokens.map(nameOf));
  const columns: string[] = [];
  for (const relation of relations.filter(({ name }) => mentioned.has(name))) {
    columns.push(...await names.columns(relation));
  }
  const column = nearestName(parts.at(-1)!, columns);
  return column && `Perhaps you meant to reference the column "${column}".`;
}

function nearestTable(
  parts: string[],
  relations: RelationName[],
): string | undefined {
  const [name, schema] = [parts.at(-1)!, parts.at(-2)];
  const inReach = relations.filter((relation) =>
    schema === undefined ? relation.visible : relation.schema === schema
  );
  const elsewhere = relations.find((relation) =>
    relation.name === name && !inReach.includes(relation)
  );
  if (elsewhere) return `"${elsewhere.schema}"."${name}"`;
  const nearest = nearestName(name, inReach.map((relation) => relation.name));
  return nearest && `"${nearest}"`;
}
