/**
 * The type model: a TypeScript type as a tree. Inferred rows, users' annotations and the types of
 * interpolated expressions all take this form; annotations and schemas are printed from it.
 */
export type TsType =
  | { kind: "keyword"; name: Keyword }
  /** `checked` marks a member of a CHECK list, for which an annotation may say the base type. */
  | { kind: "literal"; value: string | number | boolean; checked?: true }
  /** `Date`, `Uint8Array`, `Buffer`, or a user's override, with the module that exports it. */
  | { kind: "named"; text: string; from?: string }
  | { kind: "array"; element: TsType }
  | { kind: "tuple"; elements: TsType[] }
  | { kind: "object"; fields: TsField[] }
  /** `Record<string, value>`. */
  | { kind: "dictionary"; value: TsType }
  | { kind: "union"; members: TsType[] };

export type Keyword =
  | "string"
  | "number"
  | "bigint"
  | "boolean"
  | "null"
  | "undefined"
  | "any"
  | "unknown"
  | "void"
  | "never";

export interface TsField {
  name: string;
  type: TsType;
  optional?: true;
}
