import type {
  ParameterDescription,
  ParameterHint,
  Shape,
  ValueType,
} from "../../describe/mod.ts";
import type { ParameterUse } from "../../infer/mod.ts";
import type { Expression, ParameterReference } from "../../relational/mod.ts";
import type { Token } from "../../sql/tokenize.ts";
import { BLOB, INTEGER, isOpen, REAL, TEXT } from "../storage_classes.ts";
import { passedOn, roughType } from "./traits.ts";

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

/** Whether a use settles a parameter's type, or would convert any value and so yields to a hint. */
type Strength = "required" | "preferred";

/** A statement's parameters. SQLite gives them no types, so each takes one from where it is used. */
export class Parameters {
  readonly #references: ParameterReference[] = [];
  readonly #indexAt = new Map<number, number>();
  readonly #expected: Record<Strength, ValueType[]> = {
    required: [],
    preferred: [],
  };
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

  /** Notes what `value` should be, for any parameter that it passes on. The first use wins. */
  expect(value: Expression, type: ValueType, strength: Strength): void {
    if (isOpen(type.shape) || this.hints.length === 0) return;
    const reached = new Set([value]);
    for (const one of reached) {
      if (one.kind === "parameter") {
        this.#expected[strength][one.index] ??= type;
      }
      for (const inner of passedOn(one) ?? []) reached.add(inner);
    }
  }

  expectShape(value: Expression, shape: Shape, strength: Strength): void {
    this.expect(value, { shape, nullable: false }, strength);
  }

  /** Notes that values stand in for each other, as the arguments of COALESCE do. */
  expectAlike(values: Expression[], strength: Strength): void {
    if (this.hints.length === 0) return;
    const model = values.map(roughType).find(({ shape }) => !isOpen(shape));
    if (model) values.forEach((value) => this.expect(value, model, strength));
  }

  /** Gives each parameter its shape, once the whole statement is lowered. */
  settle(): void {
    this.#references.forEach((reference, index) => {
      reference.shape = this.#typeOf(index).shape;
    });
  }

  /** Without `uses`, which inference finds, nothing speaks against a null. */
  describe(uses?: ParameterUse[]): ParameterDescription[] {
    return this.hints.map((hint, index) => {
      const { column, notNullColumn, nullable = hint.nullable ?? true } =
        uses?.[index] ?? {};
      const type = column && !isOpen(column.shape)
        ? column
        : { ...column, ...this.#typeOf(index) };
      return {
        type: { ...type, nullable },
        ...notNullColumn && { notNullColumn },
      };
    });
  }

  #typeOf(index: number): ValueType {
    const { kind, array } = this.hints[index];
    const { required, preferred } = this.#expected;
    const hinted = kind && !array
      ? { shape: HINTED[kind], nullable: false }
      : undefined;
    return required[index] ?? hinted ?? preferred[index] ??
      { shape: { kind: "unknown" }, nullable: false };
  }
}
