// What pg-promise and Knex write into the SQL as text, and not as a value.
import { quoteIdentifier } from "@safeql/core/internal/sql";
import {
  alternatives,
  type PlaceholderSyntax,
  type WrittenPlaceholder,
} from "@safeql/core/internal/template";
import { originOf } from "../follow/origin.ts";
import type { Workspace } from "../syntax/workspace.ts";
import { type Item, primitiveOf, type Value } from "./value.ts";

/** pg-promise's `:alias` quotes only what is not such a name. */
const ONE_CASE = /^(?:[a-z_][a-z\d_]*|[A-Z_][A-Z\d_]*)$/;

/** The text for a placeholder such as `$1:name` or `??`, if its value is known. */
export function filteredText(
  value: Value,
  { as, text }: WrittenPlaceholder,
  syntax: PlaceholderSyntax | undefined,
): string | undefined {
  const members = as === "name" && value.kind === "list" &&
      value.openFrom === undefined
    ? value.items.map((item) => item.value())
    : [value];
  const texts = members.map((member) => {
    const known = primitiveOf(member)?.value;
    // Other signs may be read as placeholders, and Knex takes `a as b` for two names.
    const isPlain = typeof known === "string" && /^[\w .*]+$/.test(known) &&
      !/\bas\b/i.test(known);
    if (!isPlain) return undefined;
    if (as !== "name") return known;
    const isAlias = text.includes(":alias");
    return (isAlias || syntax === "knex" ? known.split(".") : [known])
      .map((name) =>
        name === "*" || (isAlias && ONE_CASE.test(name))
          ? name
          : quoteIdentifier(name)
      ).join(".");
  });
  return texts.length > 0 && !texts.includes(undefined)
    ? texts.join(", ")
    : undefined;
}

/** Knex writes a builder or another `raw` into the SQL, and pg-promise whatever a `toPostgres` returns. */
export function mayBeSql(
  { node, type }: Item,
  syntax: PlaceholderSyntax | undefined,
  workspace: Workspace,
): boolean {
  const has = (method: string): boolean =>
    alternatives(type()).some((it) =>
      it.kind === "object" && it.fields().has(method)
    );
  if (syntax !== "knex") return syntax === "pg-promise" && has("toPostgres");
  const origin = originOf(node, workspace);
  return (typeof origin === "string" && origin.startsWith("knex:")) ||
    has("toSQL");
}
