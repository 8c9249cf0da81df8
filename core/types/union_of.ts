import { printType } from "./print_type.ts";
import { isAbsent, keyword, membersOf, type TsType } from "./ts_type.ts";

/**
 * The simplest union of the types: flat, without repeats or members that another covers, and with
 * `null` and `undefined` last. `any | null` keeps its `null`, which tells the reader something.
 */
export function unionOf(types: readonly TsType[]): TsType {
  const distinct = new Map<string, TsType>();
  for (const member of types.flatMap(membersOf)) {
    const key = printType(member);
    if (!distinct.has(key) || "float" in member) distinct.set(key, member);
  }
  const absent = ["null", "undefined"].flatMap((key) =>
    distinct.get(key) ?? []
  );
  if (distinct.has("true") && distinct.has("false")) {
    distinct.set("boolean", keyword("boolean"));
  }
  const top = distinct.get("any") ?? distinct.get("unknown");
  const present = top
    ? [top]
    : [...distinct.values()].filter((member) =>
      member.kind === "literal"
        ? !distinct.has(typeof member.value)
        : !isAbsent(member)
    );
  const members = [...present, ...absent];
  if (members.length > 1) return { kind: "union", members };
  return members[0] ?? keyword("never");
}
