import type { TSESTree } from "@typescript-eslint/types";
import type { Route } from "@safeql/core/internal/types";
import { lookUp } from "../syntax/bindings.ts";
import { type Node, unwrap } from "../syntax/nodes.ts";
import { moduleOf, textOf } from "../syntax/script_module.ts";
import type { Workspace } from "../syntax/workspace.ts";
import { calleeOf, type InlineQuery } from "./find_queries.ts";
import { finalDefinition } from "./follow_expression.ts";

const OUR_CLIENT = /safeql\/client\b/;
const WRAPS_DRIVER =
  /^create(?:\w+Sqlite3?|Pg|Pglite|PostgresJs|BunSql|DenoPostgres)Client$/;
const OPENS_DRIVER = /^(?:postgres|SQL|Bun\.SQL|Database)$|\.createTagStore$/;
const IMPORTS_POSTGRES_JS =
  /\bfrom\s*["']((?:npm:)?postgres(?:@[^"']*)?|https:[^"']*\/postgresjs@[^"']*)["']/;

/** How a query's values reach its driver, from the config and from the code that makes its tag. */
export function driverRoute(query: InlineQuery, workspace: Workspace): Route {
  const { driver, driverOptions } = query.connection.types;
  if (driver === "prisma") {
    const version = workspace.majorVersion(
      "@prisma/client",
      workspace.file.path,
    );
    return { version, ...driverOptions };
  }
  const origin = originOf(query, workspace);
  const { path, text } = moduleOf(origin);
  const maker =
    origin.type === "CallExpression" || origin.type === "NewExpression"
      ? origin.callee
      : undefined;
  const specifier = specifierOf(maker ?? origin);
  const tag = tagOwner(query, maker && textOf(maker), specifier, text);
  if (driver !== "postgres-js") return { tag, ...driverOptions };

  const library = maker && specifier?.includes("postgres")
    ? specifier
    : IMPORTS_POSTGRES_JS.exec(text)?.[1] ?? "postgres";
  return {
    tag,
    version: workspace.majorVersion(library, path),
    infer: /\binfer\s*:\s*true\b/.test(text),
    undefinedAsNull: /\bundefined\s*:\s*null\b/.test(text),
    ...driverOptions,
  };
}

/** The code that defines the tag, or the object that has it as a member. */
function originOf(query: InlineQuery, workspace: Workspace): Node {
  let node = finalDefinition(calleeOf(query.node), workspace, new Map());
  for (let steps = 0; steps < 20; steps++) {
    const inner = node.type === "MemberExpression"
      ? node.object
      : node.type === "AwaitExpression" && node.argument;
    if (!inner) break;
    node = finalDefinition(inner, workspace, new Map());
  }
  return node;
}

function specifierOf(expression: Node): string | undefined {
  const node = unwrap(expression);
  const [binding] = node.type === "Identifier"
    ? lookUp(node, node.name, "value")
    : [];
  return binding?.kind === "import"
    ? (binding.node.parent as TSESTree.ImportDeclaration).source.value
    : undefined;
}

function tagOwner(
  { claim, connection }: InlineQuery,
  maker = "",
  specifier = "",
  definingText: string,
): Route["tag"] {
  if (WRAPS_DRIVER.test(maker) || OUR_CLIENT.test(specifier)) return "client";
  // A Postgres library's plugin knows its tag by type; SQLite's goes by a name.
  if (
    OPENS_DRIVER.test(maker) || (claim && connection.dialect === "postgres")
  ) {
    return "driver";
  }
  if (
    OUR_CLIENT.test(definingText)
  ) {
    return "client";
  }
  return claim && "driver";
}
