import type { TsType } from "../types/ts_type.ts";
import { unionOf } from "../types/union_of.ts";
import {
  alternatives,
  type ConcreteType,
  showStaticType,
  type StaticType,
} from "./static_type.ts";

/** The type that an override names, from its module or else as the checked file sees it. */
export type NamedType = (name: string, from?: string) => StaticType;

/** Deeper than this, a type keeps its name, so that a recursive one ends. */
const MOST_DEPTH = 4;

/** A type of the user's, spelt out. */
export function openedType(type: StaticType, depth = 0): TsType {
  if (depth > MOST_DEPTH) return { kind: "named", text: showStaticType(type) };
  const open = (inner: StaticType): TsType => openedType(inner, depth + 1);
  return unionOf(
    alternatives(type).map((member): TsType => {
      switch (member.kind) {
        case "keyword":
        case "literal":
          return member;
        case "branded":
          return brandType(member);
        case "builtin":
        case "unresolved":
          return { kind: "named", text: showStaticType(member) };
        case "array":
          return { kind: "array", element: open(member.element()) };
        case "tuple":
          return {
            kind: "tuple",
            elements: member.elements.map((it) => open(it())),
          };
        case "dictionary":
          return { kind: "dictionary", value: open(member.value()) };
        case "object":
          return {
            kind: "object",
            fields: [...member.fields()].filter(([, it]) => !it.method).map((
              [name, it],
            ) => (
              {
                name,
                type: open(it.type()),
                ...it.optional && { optional: true },
              }
            )),
          };
      }
    }),
  );
}

/** A brand under a text that its base and its marks decide, whatever the code calls it. */
export function brandType(
  { base, marks }: ConcreteType & { kind: "branded" },
): TsType & { kind: "named" } {
  const [primitive] = alternatives(base);
  const fields = [...marks?.() ?? []].map(([name, { type }]) =>
    `${name}: ${showStaticType(type())}`
  );
  return {
    kind: "named",
    text: `${showStaticType(base)} & { ${fields.sort().join("; ")} }`,
    ...primitive?.kind === "keyword" && { narrows: primitive.name },
  };
}
