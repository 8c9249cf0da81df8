// The hooks of a library whose calls take SQL as text. They go by imports and names, and load no types.
import type { PluginHooks } from "@safeql/plugin-utils";
import { isDatabasePackage, otherDatabase } from "../../follow/databases.ts";
import { packageIn } from "../../follow/origin.ts";
import type { SourceContext } from "../../follow/source_reader.ts";
import { type LibraryMatch, USUAL_RECEIVER } from "../../strings/call_shape.ts";
import { lastName, type Node, unwrap } from "../../syntax/nodes.ts";

export interface StringLibrary {
  /** Its packages, and any that only wrap it. */
  packages: string[];
  /** The global types that it has, if it needs no import. */
  globals?: RegExp;
  /** How each of its methods takes SQL. */
  calls: Record<string, LibraryMatch>;
  /** Those of its methods that no other object is likely to have. */
  ownNames?: RegExp;
  /** The origins of what it returns that takes no SQL, though it has methods of those names. */
  results?: RegExp;
  /** It has functions that take SQL, and not only methods. */
  takesFunctions?: true;
}

/** `traced` to the library, `likely` to be its by the names in the code, or neither. */
export function whose(
  { packages, globals, ownNames, results }: StringLibrary,
  callee: Node,
  { source }: SourceContext,
): "traced" | "likely" | undefined {
  const origin = source?.originOf(callee);
  if (typeof origin === "string") {
    const from = packageIn(origin);
    if (packages.includes(from) || globals?.test(origin)) {
      return results?.test(origin) ? undefined : "traced";
    }
    if (isDatabasePackage(from)) return undefined;
  }
  if (ownNames?.test(lastName(callee) ?? "")) return "likely";
  // The project's own function may be for any database, and take anything. A target can name it.
  if (typeof origin === "object") return undefined;
  const imports = source?.importsOf(callee) ?? [];
  if (imports.some((name) => packages.includes(name))) {
    return otherDatabase(receiverOf(callee)) ? undefined : "likely";
  }
  const receiver = receiverOf(callee);
  return USUAL_RECEIVER.test(receiver) && !otherDatabase(receiver) &&
      !imports.some(otherDatabase)
    ? "likely"
    : undefined;
}

function receiverOf(callee: Node): string {
  const node = unwrap(callee);
  if (node.type !== "MemberExpression") return lastName(node) ?? "";
  let owner = unwrap(node.object);
  if (owner.type === "AwaitExpression") owner = unwrap(owner.argument);
  return lastName(owner.type === "CallExpression" ? owner.callee : owner) ?? "";
}

export function stringCalls(
  library: StringLibrary,
): NonNullable<PluginHooks["onCall"]> {
  const { calls, takesFunctions } = library;
  return {
    methods: Object.keys(calls),
    ...takesFunctions && { takesFunctions },
    handler({ node, context }): LibraryMatch | undefined {
      const certainty = whose(library, node.callee, context);
      return certainty && {
        ...calls[lastName(node.callee)!],
        isOptional: true,
        ...certainty === "likely" && { isLikely: true },
      };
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
