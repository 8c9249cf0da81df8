import type { TSESTree } from "@typescript-eslint/types";
import { DIALECTS } from "@safeql/core/internal/sql";
import type { Route } from "@safeql/core/internal/types";
import {
  lastName,
  lookUp,
  moduleOf,
  type Node,
  textOf,
  unwrap,
} from "@safeql/project/internal/syntax";
import type { Workspace } from "../syntax/workspace.ts";
import { calleeOf, type InlineQuery } from "./inline_query.ts";
import { finalDefinition } from "../follow/follow_expression.ts";

const OUR_CLIENT = /safeql\/client\b/;
const WRAPS_DRIVER =
  /^create(?:\w+Sqlite3?|Pg|Pglite|PostgresJs|BunSql|DenoPostgres)Client$/;
const OPENS_DRIVER =
  /^(?:postgres|SQL|Bun\.SQL|PGlite|Database)$|\.createTagStore$/;
/** The methods that give, or call back with, a tag for the same driver. */
const LENDS_TAG = /\.(?:begin|transaction|savepoint|reserve)$/;
const IMPORTS_POSTGRES_JS =
  /\bfrom\s*["']((?:npm:)?postgres(?:@[^"']*)?|https:[^"']*\/postgresjs@[^"']*)["']/;
const UNDEFINED_AS_NULL = /\bundefined\s*:\s*null\b/;

/**
 * How a query's values reach its driver, from the config and from the code that makes its tag. If that
 * code is not found and a value `mayBeUndefined`, the whole project is searched for the setting.
 */
export function driverRoute(
  query: InlineQuery,
  workspace: Workspace,
  mayBeUndefined = false,
): Route {
  const { types: { driver, driverOptions }, source } = query.connection;
  // In a monorepo, the package that has the migrations is the likeliest to have the driver.
  const versionOf = (specifier: string, importer: string): number | undefined =>
    workspace.majorVersion(specifier, importer) ??
      ("path" in source
        ? workspace.majorVersion(specifier, source.path)
        : undefined);
  if (driver === "prisma") {
    return {
      version: versionOf("@prisma/client", workspace.file.path),
      ...driverOptions,
    };
  }

  const origin = originOf(calleeOf(query.node), workspace);
  const { path, text } = moduleOf(origin);
  const maker =
    origin.type === "CallExpression" || origin.type === "NewExpression"
      ? origin.callee
      : undefined;
  const specifier = specifierOf(maker ?? origin);
  // A function that only a target names may convert its values, unless it prepares a statement.
  const isPrepared = !!query.text &&
    !!lastName(calleeOf(query.holder))?.startsWith("prepare");
  const isDirect = isPrepared || (query.text && query.claim);
  const tag = isDirect
    ? "driver"
    : tagOwner(query, maker && textOf(maker), specifier, text);
  if (driver !== "postgres-js") return { tag, isPrepared, ...driverOptions };

  const isFound = maker && specifier?.includes("postgres");
  const texts = mayBeUndefined && !isFound && tag !== "client"
    ? [text, ...workspace.sourceTexts().values()]
    : [text];
  return {
    tag,
    version: versionOf(
      isFound ? specifier! : IMPORTS_POSTGRES_JS.exec(text)?.[1] ?? "postgres",
      path,
    ),
    infer: /\binfer\s*:\s*true\b/.test(text),
    undefinedAsNull: texts.some((it) => UNDEFINED_AS_NULL.test(it)),
    ...driverOptions,
  };
}

/** The code that defines a tag, or the object that has it as a member or lends it to a transaction. */
function originOf(tag: Node, workspace: Workspace, depth = 0): Node {
  const node = finalDefinition(tag, workspace, new Map());
  const owner = depth < 20 && ownerOf(node);
  return owner ? originOf(owner, workspace, depth + 1) : node;
}

function ownerOf(node: Node): Node | undefined {
  if (node.type === "MemberExpression") return node.object;
  if (node.type === "AwaitExpression") return node.argument;
  const binding = node.type === "Identifier" &&
    lookUp(node, node.name, "value")[0];
  const call = binding && binding.kind === "parameter"
    ? binding.node.parent
    : node;
  return call?.type === "CallExpression" && LENDS_TAG.test(textOf(call.callee))
    ? call.callee
    : undefined;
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
    OPENS_DRIVER.test(maker) ||
    (claim && DIALECTS[connection.dialect].hasServer)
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
