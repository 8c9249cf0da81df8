/**
 * The type model: a TypeScript type as a tree. Inferred rows, users' annotations and the types of
 * interpolated expressions all take this form; annotations and schemas are printed from it.
 */
export type TsType = TypeNode & {
  /** SafeQL has no type for this value and writes `any` or `unknown`, which an annotation may keep. */
  opaque?: true;
};

type TypeNode =
  /** `float` marks a `number` that may be NaN or infinite, which a validator must be told. */
  | { kind: "keyword"; name: Keyword; float?: true }
  /** `checked` marks a member of a CHECK list, for which an annotation may say the base type. */
  | { kind: "literal"; value: string | number | boolean; checked?: true }
  /** `Date`, `Uint8Array`, `Buffer`, or a user's override, with the module that exports it. A brand `narrows` a primitive. */
  | { kind: "named"; text: string; from?: string; narrows?: Keyword }
  | { kind: "array"; element: TsType }
  | { kind: "tuple"; elements: TsType[] }
  | { kind: "object"; fields: TsField[] }
  /** `Record<string, value>`. */
  | { kind: "dictionary"; value: TsType }
  | { kind: "union"; members: TsType[] };

export const KEYWORDS = [
  "string",
  "number",
  "bigint",
  "boolean",
  "null",
  "undefined",
  "any",
  "unknown",
  "void",
  "never",
] as const;

export type Keyword = typeof KEYWORDS[number];

export interface TsField {
  name: string;
  type: TsType;
  optional?: true;
}

export function keyword(name: Keyword): TsType {
  return { kind: "keyword", name };
}

export function isKeyword(type: TsType, ...names: Keyword[]): boolean {
  return type.kind === "keyword" && names.includes(type.name);
}

/** The alternatives of a type, with nested unions flattened. `never` has none. */
export function membersOf(type: TsType): TsType[] {
  if (type.kind === "union") return type.members.flatMap(membersOf);
  return isKeyword(type, "never") ? [] : [type];
}

/** Whether an alternative stands for no value. */
export function isAbsent(type: TsType): boolean {
  return isKeyword(type, "null", "undefined");
}

/** The alternatives of a type, less `null` and `undefined`. */
export function presentMembers(type: TsType): TsType[] {
  return membersOf(type).filter((member) => !isAbsent(member));
}
