// The hooks of a library whose calls take SQL as text. They go by imports and names, and load no types.
import type { TSESTree } from "@typescript-eslint/types";
import type { PluginHooks } from "@safeql/plugin-utils";
import {
  isFunction,
  lastName,
  type Node,
  unwrap,
} from "@safeql/project/internal/syntax";
import { isDatabasePackage, otherDatabase } from "../../follow/databases.ts";
import { packageIn } from "../../follow/origin.ts";
import type { SourceContext } from "../../follow/source_reader.ts";
import { type LibraryMatch, USUAL_RECEIVER } from "../../strings/call_shape.ts";

export interface StringLibrary {
  /** Its packages, and any that only wrap it. */
  packages: string[];
  /** The origins that are its though they name none of those, such as its global types. */
  origins?: RegExp;
  /** How each of its methods takes SQL. */
  calls: Record<string, LibraryMatch>;
  /** Those of its methods that no other object is likely to have. */
  ownNames?: RegExp;
  /** The origins of what it returns that takes no SQL, though it has methods of those names. */
  results?: RegExp;
  /** The position of an argument, such as options or a callback, that may change what the rows are. */
  reshapesAt?: number;
  /** It has functions that take SQL, and not only methods. */
  takesFunctions?: true;
}

/** What JavaScript and Node have that is no database, though it has an `exec`, a `get` or a `run`. */
const BUILT_IN =
  /^:(?:RegExp|Promise|Object|Array|(?:Weak)?(?:Map|Set))\b|^(?:node:)?child_process:/;

/** `traced` to the library, `likely` to be its by the names in the code, or neither. */
export function whose(
  { packages, origins, ownNames, results }: StringLibrary,
  callee: Node,
  { source }: SourceContext,
): "traced" | "likely" | undefined {
  const origin = source?.originOf(callee);
  if (typeof origin === "string") {
    const from = packageIn(origin);
    if (packages.includes(from) || origins?.test(origin)) {
      return results?.test(origin) ? undefined : "traced";
    }
    if (isDatabasePackage(from) || BUILT_IN.test(origin)) return undefined;
  }
  const receiver = receiverOf(callee);
  if (results?.test(`.${receiver}.`)) return undefined;
  const imports = source?.importsOf(callee) ?? [];
  if ([receiver, ...imports].some(otherDatabase)) return undefined;
  if (ownNames?.test(lastName(callee) ?? "")) return "likely";
  // The project's own function may be for any database, and take anything. A target can name it.
  if (typeof origin === "object") return undefined;
  const isLikely = imports.some((name) => packages.includes(name)) ||
    (USUAL_RECEIVER.test(receiver) && !imports.some(isDatabasePackage));
  return isLikely ? "likely" : undefined;
}

/** The last name before a method's, such as `db`, or `getDb()` if it is called. */
function receiverOf(callee: Node): string {
  const node = unwrap(callee);
  if (node.type !== "MemberExpression") return lastName(node) ?? "";
  let owner = unwrap(node.object);
  if (owner.type === "AwaitExpression") owner = unwrap(owner.argument);
  return owner.type === "CallExpression"
    ? `${lastName(owner.callee) ?? ""}()`
    : lastName(owner) ?? "";
}

/** The hook that claims a library's calls. `refine` may change a match, or drop it. */
export function stringCalls(
  library: StringLibrary,
  refine: (
    match: LibraryMatch,
    call: TSESTree.CallExpression,
    context: SourceContext,
  ) => LibraryMatch | undefined = (match) => match,
): NonNullable<PluginHooks["onCall"]> {
  const { calls, takesFunctions, reshapesAt = Infinity } = library;
  return {
    methods: Object.keys(calls),
    ...takesFunctions && { takesFunctions },
    handler({ node, context }): LibraryMatch | undefined {
      const [first] = node.arguments;
      if (!first || isFunction(first)) return undefined;
      const certainty = whose(library, node.callee, context);
      if (!certainty) return undefined;
      const match: LibraryMatch = {
        ...calls[lastName(node.callee)!],
        isOptional: true,
        ...certainty === "likely" && { isLikely: true },
        ...node.arguments.length > reshapesAt && { skipTypeAnnotations: true },
      };
      return refine(match, node, context);
    },
  };
}

/** A call that runs a script, and takes no values. */
export const SCRIPT: LibraryMatch = {
  shape: { values: "none" },
  multipleStatements: true,
  skipTypeAnnotations: true,
};

/** `query<Row>(text, values)`, as node-postgres has it. */
export const QUERY: LibraryMatch = {
  shape: { values: "second", typeArguments: "{type}" },
};
