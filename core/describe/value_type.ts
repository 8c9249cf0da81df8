/**
 * What the database holds in a result column or expects for a parameter.
 * It knows nothing of drivers or config; `core/types` turns it into TypeScript.
 */
export interface ValueType {
  shape: Shape;
  nullable: boolean;
  /** The columns that the value passes through unchanged, outermost view first, table last. */
  origins?: ColumnOrigin[];
  /** On a SQLite result column: its text may be marked as JSON, which a driver can see and parse. */
  jsonSubtype?: true;
}

/** A column of a table or view. SQLite's schema is `main`. */
export interface ColumnOrigin {
  schema: string;
  table: string;
  column: string;
  /** The columns that a table's column refers to through foreign keys, directly or not, nearest first. Each holds its kind of value. */
  references?: ColumnOrigin[];
}

export interface Field {
  name: string;
  type: ValueType;
}

/** The non-null values of a type. */
export type Shape =
  | ScalarShape
  | EnumShape
  | LiteralShape
  | ArrayShape
  | JsonShape
  | RecordShape
  | DictionaryShape
  | UnionShape
  | { kind: "unknown" };

interface Aliased {
  /**
   * More specific names for the type, most specific first, for `overrides.types`:
   * Postgres domains (bare and schema-qualified), or SQLite's declared type in lower case.
   */
  aliases?: string[];
}

interface Castable {
  /** The type has its own cast to `json`, so inside JSON a value of it may be anything. */
  castsToJson?: true;
}

/**
 * Postgres: `name` is `pg_type.typname`, such as `int4`, `timestamptz`, or `jsonb` of unknown content.
 * SQLite: it is the storage class `integer`, `real`, `text` or `blob`, or `numeric` for integer or real.
 */
export interface ScalarShape extends Aliased, Castable {
  kind: "scalar";
  name: string;
  /** It is not one of Postgres's own types, but an extension's or the user's. */
  userDefined?: true;
  /** It is pgvector's `vector` or `halfvec`, whose text is a list of numbers. */
  isVector?: true;
  /** The date functions can read each value: in Postgres it is a finite date, interval or number, and in SQLite well-formed text. */
  validDate?: true;
  /** How a SQLite column writes its dates, by an example such as `2000-12-31 23:59:59`. */
  dateForm?: string;
}

export interface EnumShape extends Aliased, Castable {
  kind: "enum";
  schema: string;
  name: string;
  labels: string[];
}

/** One known value: a constant in the query, or a member of a `CHECK (col IN (…))` list. */
export interface LiteralShape {
  kind: "literal";
  value: string | number | boolean;
  base: ScalarShape;
  source: "constant" | "check";
}

/** A Postgres array or, inside a `JsonShape`, a JSON array. */
export interface ArrayShape extends Aliased {
  kind: "array";
  element: ValueType;
}

/**
 * Postgres JSON of known content. Scalars inside keep their SQL names and stand for their JSON form.
 * `content.nullable` is JSON's `null`; the enclosing `ValueType.nullable` is SQL's.
 */
export interface JsonShape {
  kind: "json";
  name: "json" | "jsonb";
  content: ValueType;
}

/** A composite or whole-row value or, inside a `JsonShape`, an object with these keys. */
export interface RecordShape extends Aliased {
  kind: "record";
  /** The composite type's name, or `record`. */
  name: string;
  fields: Field[];
}

/** A JSON object whose keys are not known. */
export interface DictionaryShape {
  kind: "dictionary";
  value: ValueType;
}

/** Any of several shapes. With no members the value is always null. */
export interface UnionShape {
  kind: "union";
  members: Shape[];
}
