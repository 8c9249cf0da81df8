// Where code that sends SQL as a string says what its rows are: in a type argument, or in a cast of the result.
import type { TSESTree } from "@typescript-eslint/types";
import {
  alternatives,
  elementType,
  isUntyped,
  type StaticType,
  valueKind,
} from "@safeql/core/internal/template";
import {
  accessOf,
  callOf,
  isTransparent,
  keyName,
  lastName,
  memberName,
  type Node,
  textOf,
} from "@safeql/project/internal/syntax";
import type { Slot } from "../fix/annotation_fix.ts";
import { aliasesOf, awaited, usesOfName } from "../strings/statement_uses.ts";
import type { Workspace } from "../syntax/workspace.ts";
import { writtenType } from "../typing/written_type.ts";
import { insertionPoint } from "./check_annotation.ts";
import type { InlineQuery } from "./inline_query.ts";
import { matchOf, usesOf } from "./plan_text.ts";

type Call = TSESTree.CallExpression;

export interface RowAnnotations {
  /** Each is the type of a row or, if `isList`, of an array of them. */
  written: { node: Node; isList: boolean; isArgument?: true }[];
  /** Where one is wanted and there is none, with its slot, if it can be written. */
  missing: { at: Node; slot?: Slot }[];
}

/** The methods that give one row, and not a list or a result that holds one. */
const GIVES_ROW = /^(?:get|first|one|oneOrNone|queryOne|getFirst\w*)$/;
/** Those that give no rows, whatever the statement returns. */
const GIVES_NONE = /^(?:run\w*|none|exec(?:Async|Sync)|\$executeRaw\w*)$/;
const HOLDS_ROWS = /^(?:rows|results|toArray|getAll\w*)$/;

/** Nothing is found where the rows are not the usual objects. */
export function rowAnnotations(
  query: InlineQuery,
  workspace: Workspace,
): RowAnnotations {
  const call = query.holder as Call;
  const { typeArguments, isTypedLater } = matchOf(query).shape!;
  const uses = usesOf(query);
  if (uses?.isReshaped) return { written: [], missing: [] };
  const slots = typeArguments?.split(", ") ?? [];
  const index = slots.findIndex((it) => it.includes("{type}"));
  const isTuple = matchOf(query).rows === "tuple";
  const read = (node: Node): RowAnnotations["written"][number] => {
    const inner = withoutNull(node);
    const members = alternatives(writtenType(inner, workspace));
    const isList = members.length > 0 &&
      members.every((it) =>
        isTuple
          ? it.kind === "array" && alternatives(it.element()).some(elementType)
          : elementType(it) !== undefined
      );
    return { node: inner, isList };
  };

  // A wrapper's type argument may be of all the rows, but a library's is of one.
  const isTraced = query.claim && !query.claim.match.isLikely;
  const readArgument = (node: Node): RowAnnotations["written"][number] =>
    isTraced ? { node: withoutNull(node), isList: false } : read(node);

  const given = call.typeArguments?.params ?? [];
  // With no driver to go by, the row is whichever of two arguments is not the list of values.
  const isGuessed = !query.claim && !query.connection.types.driver &&
    given.length === 2;
  const own = isGuessed && read(given[1]).isList ? given[0] : given[index];
  const runs = uses?.runs ?? [call];
  const perRun = runs.map((run) => [
    ...run !== call && run.typeArguments
      ? [readArgument(run.typeArguments.params[0])]
      : [],
    ...castsOf(run).flatMap(([node, isRow]) => {
      const cast = read(node);
      return cast.isList === isRow ? [] : cast;
    }),
  ]);
  const written = [
    ...own ? [{ ...readArgument(own), isArgument: true as const }] : [],
    ...perRun.flat(),
  ];
  const bare = own
    ? []
    : runs.filter((run, at) =>
      perRun[at].length === 0 && !GIVES_NONE.test(lastName(run.callee) ?? "")
    );
  const slotOf = (target: Call, list: string[]): Slot => (
    { at: insertionPoint(target, workspace.file.text), list }
  );
  const rest = slots.slice(given.length);
  const end = given.at(-1)?.range[1];
  // An option of the connection may make rows arrays, and another file may pluck a statement's column.
  const mayBeReshaped = (
    { node, isList, isArgument }: RowAnnotations["written"][number],
  ): boolean =>
    !isTuple &&
    (isArgument ? runs.length === 0 : isList) &&
    alternatives(writtenType(node, workspace))
      .flatMap((it) => alternatives((!isArgument && elementType(it)) || it))
      .every((it) =>
        isArgument ? valueKind(it) !== "object" : valueKind(it) === "array"
      );
  return {
    written: written.filter((it) =>
      !saysNothing(writtenType(it.node, workspace)) && !mayBeReshaped(it)
    ),
    missing: index >= 0 && bare.length > 0
      ? [{
        at: call.callee,
        slot: end ? { at: end, list: rest, isAdded: true } : slotOf(call, rest),
      }]
      : bare.map((run) => ({
        at: run.callee.type === "MemberExpression"
          ? run.callee.property
          : run.callee,
        ...isTypedLater && { slot: slotOf(run, ["{type}"]) },
      })),
  };
}

/** The types to which a call's result is cast, each with whether that is one row, and not a list of them. */
function castsOf(run: Call): [Node, isRow: boolean][] {
  const casts: [Node, boolean][] = [];
  const follow = (value: Node, isRow: boolean, depth: number): void => {
    // In `as unknown as Row`, the last cast is the one that is meant.
    let [outer, type]: [Node, Node?] = [value];
    while (
      outer.parent &&
      (isTransparent(outer.parent) || outer.parent.type === "AwaitExpression")
    ) {
      outer = outer.parent;
      if (outer.type === "TSAsExpression" || outer.type === "TSTypeAssertion") {
        type = outer.typeAnnotation;
      }
    }
    if (type) {
      const isPromise = type.type === "TSTypeReference" &&
        textOf(type.typeName) === "Promise";
      return void casts.push([
        isPromise &&
          (type as TSESTree.TSTypeReference).typeArguments?.params[0] || type,
        isRow,
      ]);
    }
    const access = accessOf(outer);
    const name = access && memberName(access);
    if (outer.parent?.type === "VariableDeclarator") {
      unpack(outer.parent.id, isRow, depth);
    } else if (!access) {
      for (const other of depth < 2 ? aliasesOf(awaited(outer)) : []) {
        follow(other, isRow, depth + 1);
      }
    } else if (isRow) return;
    else if (name === "0" || name === "one") {
      follow(callOf(access) ?? access, true, depth);
    } else if (HOLDS_ROWS.test(name ?? "")) {
      follow(callOf(access) ?? access, false, depth);
    }
  };
  const unpack = (
    pattern: Node | null,
    isRow: boolean,
    depth: number,
  ): void => {
    if (pattern?.type === "Identifier") {
      for (const use of depth < 2 ? usesOfName(pattern, 0) : []) {
        follow(use, isRow, depth + 1);
      }
    } else if (isRow) return;
    else if (pattern?.type === "ArrayPattern") {
      unpack(pattern.elements[0], true, depth);
    } else if (pattern?.type === "ObjectPattern") {
      for (const it of pattern.properties) {
        const isRows = it.type === "Property" &&
          HOLDS_ROWS.test(keyName(it.key, it.computed) ?? "");
        if (isRows) unpack(it.value, false, depth);
      }
    }
  };
  follow(run, GIVES_ROW.test(lastName(run.callee) ?? ""), 0);
  return casts;
}

/** `Row` in `Row | undefined`, which only says that there may be no row. */
function withoutNull(node: Node): Node {
  const members = node.type === "TSUnionType"
    ? node.types.filter(({ type }) =>
      !/^TS(?:Null|Undefined)Keyword$/.test(type)
    )
    : [];
  return members.length === 1 ? members[0] : node;
}

/** Whether a type fits any row, as `any` and `Record<string, unknown>` do. */
function saysNothing(type: StaticType, depth = 0): boolean {
  return alternatives(type).every((member) => {
    const element = depth < 2 && elementType(member);
    if (element) return saysNothing(element, depth + 1);
    return isUntyped(member) || member.kind === "dictionary" ||
      member.kind === "keyword" &&
        /^(?:null|undefined|void)$/.test(member.name) ||
      (member.kind === "object" && member.fields().size === 0);
  });
}
