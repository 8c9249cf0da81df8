import type { Shape } from "../../describe/mod.ts";
import { hasValidDate, withValidDate } from "../../describe/valid_date.ts";
import type { ShapeRule } from "../../relational/mod.ts";
import { words } from "../../text/by_name.ts";
import type { Catalog } from "../catalog/catalog.ts";
import type { FunctionEntry } from "../catalog/entries.ts";
import { bytesOf } from "../tree/datum.ts";
import type { TreeNode } from "../tree/tree_node.ts";

export const HAS_INFINITY: ReadonlySet<string> = new Set(
  words("date timestamp timestamptz interval"),
);

/**
 * Functions, also those behind operators and casts, that make a finite date or interval of finite
 * arguments. A result that is out of range is an error.
 */
export const KEEPS_FINITE: ReadonlySet<string> = new Set(words(`
  now clock_timestamp statement_timestamp transaction_timestamp date timestamp timestamptz interval
  make_date make_interval make_timestamp make_timestamptz to_date to_timestamp
  age date_add date_bin date_subtract date_trunc generate_series timezone
  justify_days justify_hours justify_interval
  date_pli date_mii integer_pl_date date_pl_interval date_mi_interval datetime_pl interval_pl_date
  timestamp_pl_interval timestamp_mi_interval timestamp_mi interval_pl_timestamp
  timestamptz_pl_interval timestamptz_mi_interval timestamptz_mi interval_pl_timestamptz
  interval_pl interval_mi interval_um interval_mul mul_d_interval
`));

/** The shape of a call's result that says when it is finite, if it is a date of which that is known. */
export function finiteShape(
  { builtIn, name, argumentTypes }: FunctionEntry,
  declared: Shape,
  isInOrder: boolean,
): ShapeRule | undefined {
  // An integer on its way to `to_timestamp`, or to multiply an interval.
  if (builtIn && name === "float8" && /^int[248]$/.test(argumentTypes[0])) {
    return withValidDate(declared);
  }
  const isDate = declared.kind === "scalar" && HAS_INFINITY.has(declared.name);
  if (!builtIn || !isDate || !KEEPS_FINITE.has(name)) return undefined;
  const finite = withValidDate(declared);
  // The constructors refuse infinite seconds.
  const doubted = argumentTypes.flatMap((type, i) =>
    HAS_INFINITY.has(type) || type === "float8" && !name.startsWith("make_")
      ? [i]
      : []
  );
  if (doubted.length === 0) return finite;
  if (!isInOrder) return undefined;
  return (args) =>
    doubted.every((i) => hasValidDate(args[i].shape)) ? finite : declared;
}

/** Whether a node is a non-null constant date or interval, and if so, whether it is finite. */
export function isFiniteConstant(
  node: TreeNode,
  catalog: Catalog,
): boolean | undefined {
  if (node.type !== "CONST" || node.flag("constisnull")) return undefined;
  const type = catalog.get("types", node.number("consttype"));
  if (type?.schema !== "pg_catalog" || !HAS_INFINITY.has(type.name)) {
    return undefined;
  }
  // Each infinity is stored as the greatest or least integer, whose high byte comes last.
  const high = bytesOf(node)[node.number("constlen") - 1];
  return high !== 0x7f && high !== 0x80;
}

const MENTIONS = new WeakMap<TreeNode, boolean>();

/** Whether a statement has an infinite constant, which suggests that its tables hold some. */
export function mentionsInfinity(query: TreeNode, catalog: Catalog): boolean {
  const mentions = MENTIONS.get(query) ??
    query.descendants().some((node) =>
      isFiniteConstant(node, catalog) === false
    );
  MENTIONS.set(query, mentions);
  return mentions;
}
