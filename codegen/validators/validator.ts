import type { Keyword } from "@safeql/core/internal/types";
import type { Code } from "../syntax/layout.ts";

export type Literal = string | number | boolean;

/** How one library spells each kind of schema, in one module. `Schema` is its form for a part of one. */
export interface Validator<Schema = Code> {
  keyword(name: Keyword): Schema;
  /** Any of these values, of which there is at least one. */
  literals(values: Literal[]): Schema;
  /** Any number, NaN and the infinities too. */
  float(): Schema;
  date(): Schema;
  /** An instance of a global class, which is called a `type`. */
  instance(globalClass: string, type: string): Schema;
  /** Takes any value, and calls it a `type` of the user's. */
  unchecked(type: string): Schema;
  array(element: Schema): Schema;
  tuple(elements: Schema[]): Schema;
  object(fields: SchemaField<Schema>[]): Schema;
  dictionary(value: Schema): Schema;
  union(members: Schema[]): Schema;
  nullable(schema: Schema): Schema;

  /** The expression that a constant is set to. */
  value(schema: Schema): Code;
  /** The type of what the schema in this constant accepts. */
  infer(constant: string): string;
  /**
   * An expression that throws unless the schema in `constant` accepts `value`. It gives `value` itself
   * back, since a library's own result lacks the keys that the schema does not name.
   */
  parse(constant: string, value: Code): Code;
}

export interface SchemaField<Schema> {
  name: string;
  schema: Schema;
  optional: boolean;
}
