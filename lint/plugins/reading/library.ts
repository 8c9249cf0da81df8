import type { TSESTree } from "@typescript-eslint/types";
import type ts from "typescript";
import type { TargetContext } from "@safeql/plugin-utils";
import { memberName, unwrap } from "@safeql/project/internal/syntax";
import { importOrigin } from "./import_origin.ts";
import { isUntyped, membersOf, type Syntax } from "./ts_syntax.ts";

/**
 * How to know a library's values under any name. A declaration is matched by its address: the file,
 * a `#`, and the names that enclose it, as in `/app/node_modules/postgres/types/index.d.ts#postgres.Sql.json`.
 */
export interface Library {
  /** The address of the `sql` object's signatures. The first group is the member, and empty for `sql` itself. */
  signature: RegExp;
  /** The `importOrigin` of the `sql` object, for when the types are missing. The first group is as above. */
  origin: RegExp;
  /** The address of the types whose values are SQL, not data. */
  fragmentType?: RegExp;
  /** The `importOrigin` of such values. */
  fragmentOrigin?: RegExp;
  /** The address of the types that wrap one value for sending. */
  parameterType?: RegExp;
}

/** Which member of the library's `sql` object a tag or callee is: `""` for the object itself. */
export function libraryMember(
  library: Library,
  node: TSESTree.Node,
  context: TargetContext,
): string | undefined {
  const { checker } = context;
  const syntax = context.parser.esTreeNodeToTSNodeMap.get(node);
  if (!syntax) return undefined;
  const type = checker.getTypeAtLocation(syntax);
  if (isUntyped(type, checker)) {
    const match = library.origin.exec(importOrigin(syntax, checker) ?? "");
    if (match) return match[1] ?? "";
  }
  for (const member of membersOf(type, checker)) {
    for (const { declaration } of member.getCallSignatures()) {
      const match = declaration && library.signature.exec(address(declaration));
      if (match) return match[1] ?? "";
    }
  }
  // A member that this version of the library has dropped has no signature.
  const access = unwrap(node);
  return access.type === "MemberExpression" &&
      type.getCallSignatures().length === 0 &&
      libraryMember(library, access.object, context) === ""
    ? memberName(access)
    : undefined;
}

/** Whether values of a type are, or may be, the library's SQL or its wrapped parameters. */
export function libraryKind(
  library: Library,
  type: ts.Type,
  checker: ts.TypeChecker,
): "fragment" | "parameter" | undefined {
  const addresses = membersOf(type, checker)
    .flatMap((member) => {
      const element = checker.isArrayLikeType(member) &&
        member.getNumberIndexType();
      return element ? membersOf(element, checker) : [member];
    })
    .flatMap((member) => member.isIntersection() ? member.types : [member])
    .flatMap((member) => [
      member.getSymbol(),
      // This finds the types that extend the library's, too.
      ...MARKS.map((name) => member.getProperty(name)),
    ])
    .flatMap((symbol) => symbol?.declarations ?? [])
    .map(address);
  const has = (pattern?: RegExp): boolean =>
    addresses.some((it) => pattern?.test(it));
  if (has(library.fragmentType)) return "fragment";
  return has(library.parameterType) ? "parameter" : undefined;
}

/** Properties by which Kysely and Slonik themselves tell SQL from data. */
const MARKS = ["toOperationNode", "type"];

/** Whether an interpolated expression is SQL or a wrapped parameter, with or without the library's types. */
export function expressionKind(
  library: Library,
  node: TSESTree.Expression,
  context: TargetContext,
): "fragment" | "parameter" | undefined {
  const { checker } = context;
  const syntax = context.parser.esTreeNodeToTSNodeMap.get(node);
  if (!syntax) return undefined;
  const type = checker.getTypeAtLocation(syntax);
  if (!isUntyped(type, checker)) return libraryKind(library, type, checker);
  return library.fragmentOrigin?.test(importOrigin(syntax, checker) ?? "")
    ? "fragment"
    : undefined;
}

function address(declaration: ts.Node): string {
  const names: string[] = [];
  for (let node = declaration as Syntax; node.parent; node = node.parent) {
    if (node.name?.text) names.unshift(node.name.text);
  }
  return `${declaration.getSourceFile().fileName}#${names.join(".")}`;
}
