import type { TSESTree } from "@typescript-eslint/types";
import type { ExpressionContext, SqlPart } from "@safeql/plugin-utils";
import type { HelperCall } from "../reading/expression_hook.ts";
import { type Library, libraryKind } from "../reading/library.ts";
import {
  all,
  elementsOf,
  fieldsOf,
  isList,
  isString,
  mayBe,
  type Operand,
  operandOf,
  operandsOf,
  partOf,
  someElementsOf,
  stringsOf,
} from "../reading/operand.ts";
import {
  type Casing,
  fromString,
  interpolated,
  quotePath,
  separated,
  skip,
  untyped,
} from "../reading/sql_parts.ts";
import { isUntyped, membersOf } from "../reading/ts_syntax.ts";
import { type HelperPosition, helperPosition } from "./helper_position.ts";

export interface HelperRules {
  library: Library;
  casing?: Casing;
  /** Whether a column whose value is `undefined` is left out. If not, it is sent like any value. */
  omitsUndefined: boolean;
  /** Whether objects or lists after IN make one list, of their only column. If not, each is a row. */
  listsColumn: boolean;
  /** Why the library throws on a form of the helper, or writes SQL that cannot work, if it does. */
  refusal(form: HelperForm, call: HelperCall): string | undefined;
}

/** What a call of the tag itself is given, and where. */
export interface HelperForm {
  position: HelperPosition;
  /** One object, a list of them, a list of lists or of bytes, or a list of anything else. */
  given: "object" | "objects" | "rows" | "bytes" | "list";
  /** How many columns it has, if that is known. */
  width?: number;
  /** The columns are named by an array. */
  columnArray?: boolean;
}

type Arguments = TSESTree.CallExpressionArgument[];
type Row = [column: string, value: SqlPart][];

/** The SQL for a call of the tag itself: `sql(name)`, `sql(list)` or `sql(object, …columns)`. */
export function expandHelper(call: HelperCall, rules: HelperRules): SqlPart[] {
  const { node: { arguments: args }, context } = call;
  const [head, ...rest] = args;
  if (!head || head.type === "SpreadElement") {
    return names(operandsOf(args, context), rules);
  }
  const first = operandOf(head, context);
  if (isString(first)) return names(operandsOf(args, context), rules);

  const position = helperPosition(context.precedingSQL);
  const items = isList(first) ? someElementsOf(first) : [first];
  // What holds for one member of an IN list need not hold for two, or for none, which is written as a null.
  const mayVary = position === "in" && isList(first) &&
    !elementsOf(first)?.length;
  const refused = (
    form: Omit<HelperForm, "position">,
  ): SqlPart[] | undefined => {
    const invalid = !isUntyped(first.type, context.checker) &&
      rules.refusal({ position, ...form }, call);
    return invalid ? [{ invalid }] : undefined;
  };
  if (rest.length || items.every((item) => isObject(item, rules))) {
    const columns = rest.length ? columnsOf(rest, context) : undefined;
    const rows = rest.length && !columns
      ? undefined
      : all(items.map((item) => rowOf(item, columns, position, rules)));
    const spare = mayVary && rows
      ? [rows[0].map(([name]): Row[number] => [name, untyped(first)])]
      : [];
    return refused({
      given: isList(first) ? "objects" : "object",
      width: rows?.[0].length,
      columnArray: rest.some((arg) =>
        arg.type !== "SpreadElement" && isList(operandOf(arg, context))
      ),
    }) ?? (rows
      ? fromRows([...rows, ...spare], position, rules)
      : skip("the columns given to sql(…) are not known"));
  }
  // The libraries go by the first element.
  const isNested = membersOf(items[0].type, context.checker).some((type) =>
    isList({ ...items[0], type })
  );
  const isBytes = items.flatMap(({ type }) => membersOf(type, context.checker))
    .some((type) => type.getProperty("byteLength"));
  const refusal = refused({
    given: isNested ? "rows" : isBytes ? "bytes" : "list",
    width: isNested ? elementsOf(items[0])?.length : undefined,
  });
  if (refusal) return refusal;
  if (position === "in" || position === "values") {
    const flat = position === "in" ? items : elementsOf(first);
    const rows = all(isNested ? items.map(elementsOf) : [flat])
      ?.map((row) => row.map((it) => interpolated(it, rules.library)));
    if (!rows) return skip("the length of a row given to sql(…) is not known");
    const spare = rows[0].map(() => untyped(first));
    if (mayVary && isNested) rows.push(spare);
    else if (mayVary) rows[0].push(...spare);
    return position === "in" ? inList(rows, rules) : tuples(rows);
  }
  const list = names(elementsOf(first), rules);
  return position === "insert" ? ["(", ...list, ")"] : list;
}

function names(operands: Operand[] | undefined, rules: HelperRules): SqlPart[] {
  if (!operands?.length) return skip("what is given to sql(…) is not known");
  const quote = (name: string): string => quotePath(name, rules.casing);
  return separated(
    operands.map((name) =>
      libraryKind(rules.library, name.type, name.context.checker)
        ? [interpolated(name, rules.library)]
        : fromString(name, "an identifier", quote)
    ),
    ", ",
  );
}

function fromRows(
  rows: Row[],
  position: HelperPosition,
  rules: HelperRules,
): SqlPart[] {
  // The first object decides the columns.
  const columns = rows[0].map(([column]) => column);
  const values = rows
    .map((row) => all(columns.map((column) => new Map(row).get(column))))
    .filter((row) => row !== undefined);
  const each = (print: (name: string, value: SqlPart) => SqlPart[]) =>
    separated(
      rows[0].map(([column, value]) =>
        print(quotePath(column, rules.casing), value)
      ),
      ", ",
    );
  switch (position) {
    case "insert":
      return ["(", ...each((name) => [name]), ") values ", ...tuples(values)];
    case "update":
      return ["set ", ...fromRows(rows, "set", rules)];
    case "set":
      return each((name, value) => [name, " = ", value]);
    case "in":
      return inList(values, rules);
    case "values":
      return tuples(values);
    case "call":
      return each((name, value) => [name, " => ", value]);
    case "list":
      return each((name, value) => [value, " as ", name]);
  }
}

function inList(rows: SqlPart[][], { listsColumn }: HelperRules): SqlPart[] {
  return tuples(listsColumn ? [rows.flat()] : rows);
}

function tuples(rows: SqlPart[][]): SqlPart[] {
  return separated(
    rows.map((row) => ["(", ...separated(row.map((it) => [it]), ", "), ")"]),
    ", ",
  );
}

/** The columns that the arguments name. Where a choice is made at run time, all that may be chosen. */
function columnsOf(
  args: Arguments,
  context: ExpressionContext,
): { names: string[]; certain: boolean } | undefined {
  let certain = true;
  const names = all(
    args.flatMap((arg) => {
      const node = arg.type === "SpreadElement" ? arg.argument : arg;
      const operand = operandOf(node, context);
      if (!isList(operand)) return [operand];
      certain &&= elementsOf(operand) !== undefined;
      return someElementsOf(operand);
    }).map(stringsOf),
  );
  certain &&= names?.every((options) => options.length === 1) ?? false;
  return names && { names: [...new Set(names.flat())], certain };
}

function rowOf(
  object: Operand,
  columns: { names: string[]; certain: boolean } | undefined,
  position: HelperPosition,
  rules: HelperRules,
): Row | undefined {
  const fields = fieldsOf(object);
  const names = columns?.names ?? (fields && [...fields.keys()]);
  const certain = columns?.certain ??
    ![...fields?.values() ?? []].some((field) => field.optional);
  // Only a write checks the same with a column too many.
  if (!certain && !["insert", "set", "update"].includes(position)) return;
  return names?.map((name) => {
    const field = fields?.get(name);
    if (!field) return [name, untyped(object)];
    const omitted = rules.omitsUndefined ||
      (field.optional === true && !columns?.certain);
    const sent = omitted ? whenPresent(field) : field;
    return [name, interpolated(sent, rules.library)];
  });
}

/** A value without the `undefined` that stands for its absence. */
function whenPresent(field: Operand): Operand {
  const { checker } = field.context;
  if (!mayBe(field, "undefined")) return field;
  const present = checker.getNonNullableType(field.type);
  return partOf(
    field,
    mayBe(field, "null")
      ? checker.getNullableType(present, checker.getNullType().flags)
      : present,
  );
}

/** Whether a value is a row of named values, not a list or something that is sent as one value. */
function isObject(operand: Operand, { library }: HelperRules): boolean {
  const { type, context: { checker } } = operand;
  if (isUntyped(type, checker) || libraryKind(library, type, checker)) {
    return false;
  }
  const primitives = [
    checker.getStringType(),
    checker.getNumberType(),
    checker.getBigIntType(),
    checker.getBooleanType(),
    checker.getNullType(),
    checker.getUndefinedType(),
  ];
  return membersOf(type, checker).every((member) =>
    !primitives.some((it) => checker.isTypeAssignableTo(member, it)) &&
    !member.getNumberIndexType() && !member.getProperty("toJSON") &&
    checker.typeToString(member) !== "unknown"
  );
}
