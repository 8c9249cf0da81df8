import type {
  ParameterDescription,
  ParameterHint,
  Shape,
  ValueType,
} from "../../describe/mod.ts";
import { withoutValidDate } from "../../describe/valid_date.ts";
import {
  type ParameterUse,
  unionOfShapes,
  widenShape,
} from "../../infer/mod.ts";
import type { Expression, ParameterReference } from "../../relational/mod.ts";
import type { Token } from "../../sql/tokenize.ts";
import {
  BLOB,
  covers,
  INTEGER,
  isOpen,
  REAL,
  TEXT,
} from "../values/storage_classes.ts";
import { passedOn, roughType, traitsOf } from "./traits.ts";

const HINTED: Record<NonNullable<ParameterHint["kind"]>, Shape> = {
  string: TEXT,
  integer: INTEGER,
  float: REAL,
  bigint: INTEGER,
  boolean: { ...INTEGER, aliases: ["boolean"] },
  date: TEXT,
  bytes: BLOB,
  json: TEXT,
};

/**
 * What a use says of a parameter's type.
 * - `exclusive`: any other kind of value fails there, as in LIMIT.
 * - `required`: any other is a mistake there, so a hint does not overrule it.
 * - `preferred`: any value is converted, so it yields to a hint.
 * - `tolerated`: it takes several kinds, and so yields to any other use.
 */
const STRENGTHS = ["exclusive", "required", "preferred", "tolerated"] as const;
type Strength = typeof STRENGTHS[number];

/** A statement's parameters. SQLite gives them no types, so each takes one from where it is used. */
export class Parameters {
  readonly #references: ParameterReference[] = [];
  readonly #indexAt = new Map<number, number>();
  readonly #uses: { type: ValueType; strength: Strength }[][] = [];
  /** One for each parameter. */
  readonly hints: ParameterHint[];

  /** `?` takes the number after the highest so far, and so does the first use of each name. */
  constructor(tokens: Token[] = [], hints: ParameterHint[] = []) {
    const named = new Map<string, number>();
    let count = 0;
    tokens.forEach(({ kind, text, start }, at) => {
      if (kind !== "placeholder" && text !== ":") return;
      const name = text === ":" ? text + tokens[at + 1]?.text : text;
      const index = /^\?\d/.test(name)
        ? Number(name.slice(1)) - 1
        : named.get(name) ?? count;
      if (name !== "?") named.set(name, index);
      this.#indexAt.set(start, index);
      count = Math.max(count, index + 1);
    });
    const length = Math.max(count, hints.length);
    this.hints = Array.from({ length }, (_, index) => hints[index] ?? {});
  }

  /** The parameter that starts at an offset. Its shape is filled in by `settle`. */
  at(offset: number): ParameterReference {
    const index = this.#indexAt.get(offset);
    if (index === undefined) throw new Error(`no parameter at ${offset}`);
    return this.#references[index] ??= {
      kind: "parameter",
      index,
      shape: { kind: "unknown" },
    };
  }

  /** Notes what `value` should be, for any parameter that it passes on. */
  expect(value: Expression, type: ValueType, strength: Strength): void {
    if (isOpen(type.shape) || this.hints.length === 0) return;
    const reached = new Set([value]);
    for (const one of reached) {
      if (one.kind === "parameter") {
        (this.#uses[one.index] ??= []).push({ type, strength });
      }
      const passed = passedOn(one) ?? traitsOf(one).chosenFrom ?? [];
      for (const inner of passed) reached.add(inner);
    }
  }

  expectShape(value: Expression, shape: Shape, strength: Strength): void {
    this.expect(value, { shape, nullable: false }, strength);
  }

  /** Notes that values stand in for each other, as the arguments of COALESCE do. */
  expectAlike(values: Expression[], strength: Strength): void {
    if (this.hints.length === 0) return;
    for (const model of widest(values.map(roughType))) {
      for (const value of values) this.expect(value, model, strength);
    }
  }

  /** Gives each parameter its shape, once the whole statement is lowered. */
  settle(): void {
    this.#references.forEach((reference, index) => {
      // What is known of a column's dates is not known of a value that meets it.
      const shape = withoutValidDate(this.#typeOf(index).shape);
      const { kind, array } = this.hints[index];
      // SQLite passes on a value of another kind as it is, as `nullif(?, 0)` does text.
      const given = kind && !array ? HINTED[kind] : shape;
      reference.shape = covers(shape, given)
        ? shape
        : unionOfShapes([shape, given]);
    });
  }

  /** Without `uses`, which inference finds, nothing speaks against a null. */
  describe(uses?: ParameterUse[]): ParameterDescription[] {
    return this.hints.map((hint, index) => {
      const {
        column,
        written,
        listed,
        notNullColumn,
        nullable = hint.nullable ?? true,
      } = uses?.[index] ?? {};
      const met = ofColumn(this.#typeOf(index), column, written === "always");
      const type = { ...met, shape: this.#withDateForm(met.shape, index) };
      const isListed = listed && written !== "always" &&
        covers(listed, type.shape);
      return {
        type: { ...type, nullable },
        ...isListed && { listedType: { ...type, shape: listed, nullable } },
        ...notNullColumn && { notNullColumn },
      };
    });
  }

  /** A Date can be written in the form of a parameter's columns only if they all have the same one. */
  #withDateForm(shape: Shape, index: number): Shape {
    if (shape.kind !== "scalar" || !shape.dateForm) return shape;
    const { dateForm, ...text } = shape;
    const agree = (this.#uses[index] ?? []).every(({ type }) =>
      !type.origins ||
      "dateForm" in type.shape && type.shape.dateForm === dateForm
    );
    return agree ? shape : text;
  }

  /** A value may be meant for any one of a parameter's uses, so its type is their union. */
  #typeOf(index: number): ValueType {
    const { kind, array } = this.hints[index];
    const [exclusive, required, preferred, tolerated] = STRENGTHS.map((
      strength,
    ) =>
      (this.#uses[index] ?? []).filter((use) => use.strength === strength)
        .map(({ type }) => type)
    );
    if (exclusive.length > 0) return exclusive[0];
    if (required.length === 0 && kind && !array) {
      return { shape: HINTED[kind], nullable: false };
    }
    const uses = [...required, ...preferred];
    const types = widest(uses.length > 0 ? uses : tolerated);
    if (types.length === 1) return types[0];
    const shape: Shape = types.length === 0
      ? { kind: "unknown" }
      : unionOfShapes(types.map(({ shape }) => shape));
    return { shape, nullable: false };
  }
}

/** The types that say something, without those that add nothing to an earlier one. */
function widest(types: ValueType[]): ValueType[] {
  const kept: ValueType[] = [];
  for (const type of types) {
    if (isOpen(type.shape)) continue;
    if (!kept.some(({ shape }) => covers(shape, type.shape))) kept.push(type);
  }
  return kept;
}

/** A value that is written must pass the column's checks. One that is only compared need not. */
function ofColumn(
  type: ValueType,
  column: ValueType | undefined,
  written: boolean,
): ValueType {
  if (!column || isOpen(column.shape)) return { ...column, ...type };
  if (!covers(type.shape, column.shape)) return type;
  if (written) return column;
  return covers(column.shape, type.shape)
    ? { ...column, shape: widenShape(column.shape) }
    : type;
}
