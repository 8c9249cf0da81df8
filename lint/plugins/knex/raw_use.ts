// `knex.raw` makes both statements and fragments for builders, which may use the builder's tables.
import type { TSESTree } from "@typescript-eslint/types";
import {
  isFunction,
  memberName,
  type Node,
  unwrap,
} from "@safeql/project/internal/syntax";
import type { SourceContext } from "../../follow/source_reader.ts";
import { methodChain } from "../reading/estree.ts";

/** A function that has `returned` it may be called for either. */
export type RawUse = "run" | "returned" | "fragment";

const RUNS = /^(?:then|catch|finally|asCallback|stream|pipe)$/;
/** These wait for what they are given, or for what a callback returns. */
const WAITS = /^(?:all|allSettled|race|then|transaction)$/;

/** What the code does with the result of a call to `raw`. */
export function rawUse(
  call: TSESTree.CallExpression,
  context: SourceContext,
): RawUse {
  const callee = unwrap(call.callee);
  const isSchemas = callee.type === "MemberExpression" &&
    memberName(callee.object) === "schema";
  const use = isSchemas ? "run" : useOf(call, context, 0);
  return use === "returned" && isSubquery(call.arguments[0]) ? "fragment" : use;
}

function useOf(node: Node, context: SourceContext, depth: number): RawUse {
  const { methods, end } = methodChain(node);
  if (methods.some((it) => /^(?:wrap|to[A-Z])/.test(it))) return "fragment";
  if (methods.some((it) => RUNS.test(it))) return "run";
  const parent = end.parent!;
  switch (parent.type) {
    case "AwaitExpression":
    case "ExpressionStatement":
    case "YieldExpression":
      return "run";
    case "ConditionalExpression":
    case "LogicalExpression":
      return useOf(parent, context, depth);
    case "ArrayExpression":
      return isWaitedFor(parent) ? "run" : "fragment";
    case "VariableDeclarator": {
      const references = depth < 2 && context.source?.referencesTo(parent.id);
      const uses = (references || []).map((it) =>
        useOf(it, context, depth + 1)
      );
      return uses.find((use) => use !== "fragment") ?? "fragment";
    }
    case "ArrowFunctionExpression":
    case "ReturnStatement": {
      let owner: Node | undefined = parent;
      while (owner && !isFunction(owner)) owner = owner.parent;
      return owner && (owner.async || isWaitedFor(owner)) ? "run" : "returned";
    }
    default:
      return "fragment";
  }
}

function isWaitedFor({ parent }: Node): boolean {
  return parent?.type === "CallExpression" &&
    WAITS.test(memberName(parent.callee) ?? "");
}

/** Whether a text is in brackets, or is a SELECT that uses a table which it does not name. */
function isSubquery(text: Node): boolean {
  const sql = text.type === "TemplateLiteral"
    ? text.quasis.map(({ value }) => value.raw).join(" ")
    : text.type === "Literal"
    ? String(text.value)
    : "";
  if (!/^\s*select\b/i.test(sql)) return /^\s*\(/.test(sql);
  const code = sql.toLowerCase().replace(/'[^']*'|["`]/g, "");
  const names = new Set(code.match(/\b\w+\b(?!\.)/g));
  // After these words, what comes before a dot is a schema.
  const tables = code.match(/(?<!\b(?:from|join)\s+)\b[a-z_]\w*(?=\.)/g) ?? [];
  return tables.some((table) => !names.has(table));
}
