import type { Shape } from "../../describe/mod.ts";
import { hasValidDate } from "../../describe/valid_date.ts";
import type { Expression } from "../../relational/mod.ts";
import { byName, words } from "../../text/by_name.ts";
import type { Behaviour, CallSite } from "./behaviour.ts";
import { HAS_INFINITY, mentionsInfinity } from "./finite_dates.ts";

/** The fields of an infinite date are null, except for these, which are infinite too. */
const GROWING_FIELDS = new Set(
  words("epoch year isoyear decade century millennium julian"),
);
const GROWING_INTERVAL_FIELDS = new Set(
  words("epoch hour day year decade century millennium"),
);

export const DATE_FUNCTIONS = byName<Behaviour>({
  "extract date_part": (site) => {
    const growing = site.entry.argumentTypes[1] === "interval"
      ? GROWING_INTERVAL_FIELDS
      : GROWING_FIELDS;
    return growing.has(textIn(site.args[0]).toLowerCase())
      ? { nulls: "argument" }
      : ifFinite(site, 1, `${site.entry.name}()`);
  },
  // An infinite date has no text, and neither has any date in an empty format.
  to_char: (site) => {
    const { nulls, nullReason } = ifFinite(site, 0, "to_char()");
    if (typeof nulls !== "function") return { nulls };
    return {
      nulls: (types) => isNeverEmpty(types[1].shape) ? nulls(types) : "maybe",
      nullReason: textIn(site.args[1]) === ""
        ? "to_char() gives null for an empty format, and for infinity"
        : nullReason,
    };
  },
  "time timetz": (site) => ifFinite(site, 0, `a cast to ${site.entry.name}`),
  to_number: ({ args }) => ({
    nulls: textIn(args[1]) === "" ? "maybe" : "argument",
  }),
});

/** For a call that is null if the argument at this index is infinite. */
function ifFinite(
  { node, entry, statement, catalog }: CallSite,
  index: number,
  subject: string,
): ReturnType<Behaviour> {
  if (!HAS_INFINITY.has(entry.argumentTypes[index])) {
    return { nulls: "argument" };
  }
  const isDoubted = mentionsInfinity(statement, catalog) &&
    node.descendants().some(({ type }) => type === "VAR");
  return {
    nulls: (types) =>
      !isDoubted && hasValidDate(types[index].shape) ? "argument" : "maybe",
    nullReason:
      `${subject} gives null for infinity, and its argument is not known to be finite`,
  };
}

function isNeverEmpty(text: Shape): boolean {
  return text.kind === "union"
    ? text.members.every(isNeverEmpty)
    : text.kind === "literal" && text.value !== "";
}

function textIn(expression: Expression): string {
  return expression.kind === "constant" && typeof expression.value === "string"
    ? expression.value
    : "";
}
