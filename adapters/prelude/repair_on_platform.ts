import type { PostgresFailure } from "@safeql/core/internal/describe";
import type { PlatformSchema } from "../platforms/platform.ts";

/** The first qualified name is that of the statement's subject, or of the table that it is on. */
const SUBJECT =
  /^(?:create|alter|drop|comment|grant|revoke)\b[^($']*?\s("?)(\w+)\1\./i;
const REDUNDANT =
  /already exists|^multiple primary keys|^cannot (?:change (?:return type|name of input)|remove parameter defaults)/;
/** Our declarations have only the columns of today's version, and few of its indexes, constraints and triggers. */
const OTHER_VERSION = /^(?:column|constraint|index|trigger) .* does not exist/;
const UPKEEP =
  /^(?:comment|grant|revoke|drop\s+(?:index|trigger)|create\s+(?:unique\s+)?index)\b|^alter\s+table\b[^(]*\b(?:add|drop|validate)\s+constraint\b/i;

/** Passes over a statement that makes again what the platform has, as a dump of its database does. */
export function repairOnPlatform(
  { schemas, names }: PlatformSchema,
  { message }: PostgresFailure,
  sql: string,
): string[] | undefined {
  const [, kind, name] =
    /^(role|schema|extension|publication) "(.+)" already exists$/
      .exec(message) ?? [];
  if (kind) {
    return (kind === "schema" ? schemas : names).includes(name)
      ? []
      : undefined;
  }
  const schema = SUBJECT.exec(sql)?.[2] ?? "";
  if (!schemas.includes(schema.toLowerCase())) return undefined;
  // A policy there is the project's own.
  const isPassedOver =
    REDUNDANT.test(message) && !message.startsWith("policy") ||
    OTHER_VERSION.test(message) && UPKEEP.test(sql);
  return isPassedOver ? [] : undefined;
}
