import type { Schema, SchemaObject } from "./read_schema.ts";

/** Runs a script as one transaction, and says why if it fails. */
export type TryScript = (script: string) => string | undefined;

export interface SchemaSql {
  sql: string;
  /** Each way in which the SQL falls short of the database. */
  warnings: string[];
}

/** Every name that follows is qualified, and no body is looked into. */
const PREAMBLE = "set search_path to '';\nset check_function_bodies to off;";

/**
 * The SQL for a schema. Each object is tried on an empty embedded database first, so the result is known
 * to load there: one that is refused gives way to its fallback, or is left out.
 */
export function writeSchemaSql(schema: Schema, attempt: TryScript): SchemaSql {
  const blocks = [PREAMBLE];
  const warnings: string[] = [];
  attempt(PREAMBLE);
  for (const object of schema.objects) {
    const { sql, shortfall } = fit(object, attempt);
    const warning = shortfall && !object.quiet
      ? `${object.kind} ${object.name} ${shortfall}`.replace(/[\r\n]+/g, " ")
      : undefined;
    if (warning) warnings.push(warning);
    const block = [warning && `-- ${warning}`, sql].filter(Boolean).join("\n");
    if (block) blocks.push(block);
  }
  blocks.push(`set search_path to ${schema.searchPath};`);
  return { sql: blocks.join("\n\n"), warnings };
}

function fit(
  { sql, fallback, loss, warning }: SchemaObject,
  attempt: TryScript,
): { sql?: string; shortfall?: string | null } {
  const refusal = sql && attempt(sql);
  if (!refusal) return { sql, shortfall: warning };
  const cause = `the embedded Postgres says: ${refusal}`;
  return fallback && !attempt(fallback)
    ? { sql: fallback, shortfall: `${loss}; ${cause}` }
    : { shortfall: `is left out; ${cause}` };
}
