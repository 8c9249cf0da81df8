import type { Expression } from "../../relational/mod.ts";
import { byName, words } from "../../text/by_name.ts";
import type { Catalog } from "../catalog/catalog.ts";
import { bytesOf } from "../tree/datum.ts";
import type { TreeNode } from "../tree/tree_node.ts";
import type { Behaviour } from "./behaviour.ts";

/** The fields of an infinite date are null, except for these, which are infinite too. */
const GROWING_FIELDS = new Set(
  words("epoch year isoyear decade century millennium julian"),
);
const GROWING_INTERVAL_FIELDS = new Set(
  words("epoch hour day year decade century millennium"),
);

const HAS_INFINITY = new Set(words("date timestamp timestamptz interval"));

/** Functions, also those behind operators and casts, that make a finite date of finite arguments. */
const KEEPS_FINITE =
  /^(now|(clock|statement|transaction)_timestamp|date|timestamp(tz)?|timezone|date_trunc|age|(date|timestamp(tz)?)_(pl|mi)(i|_interval)?)$/;

export const DATE_FUNCTIONS = byName<Behaviour>({
  "extract date_part": ({ node, entry, args, catalog }) => {
    const type = entry.argumentTypes[1];
    const growing = type === "interval"
      ? GROWING_INTERVAL_FIELDS
      : GROWING_FIELDS;
    const isTotal = !HAS_INFINITY.has(type) ||
      growing.has(textIn(args[0]).toLowerCase()) ||
      isFinite(node.children("args")[1], catalog);
    return { nulls: isTotal ? "argument" : "maybe" };
  },
  // An infinite date has no text, and neither has any date in an empty format.
  to_char: ({ node, entry, args, catalog }) => {
    const isTotal = !HAS_INFINITY.has(entry.argumentTypes[0]) ||
      textIn(args[1]) !== "" && isFinite(node.children("args")[0], catalog);
    return { nulls: isTotal ? "argument" : "maybe" };
  },
  to_number: ({ args }) => ({
    nulls: textIn(args[1]) === "" ? "maybe" : "argument",
  }),
});

function textIn(expression: Expression): string {
  return expression.kind === "constant" && typeof expression.value === "string"
    ? expression.value
    : "";
}

/** Whether a date is worked out from the clock and finite constants alone. */
function isFinite(node: TreeNode, catalog: Catalog): boolean {
  if (node.type === "SQLVALUEFUNCTION") return true;
  if (node.type === "CONST") {
    // Each infinity is stored as the greatest or least integer, whose high byte comes last.
    const length = node.number("constlen");
    const high = bytesOf(node)[length - 1];
    return high !== 0x7f && high !== 0x80;
  }
  if (node.type !== "FUNCEXPR" && node.type !== "OPEXPR") return false;
  const entry = catalog.get(
    "functions",
    node.number(node.type === "FUNCEXPR" ? "funcid" : "opfuncid"),
  );
  if (!entry?.builtIn) return false;
  if (entry.name.startsWith("make_")) return entry.name !== "make_interval";
  return KEEPS_FINITE.test(entry.name) &&
    node.children("args").every((arg, i) =>
      !HAS_INFINITY.has(entry.argumentTypes[i]) || isFinite(arg, catalog)
    );
}
