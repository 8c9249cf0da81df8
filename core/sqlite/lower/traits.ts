import type { ValueType } from "../../describe/mod.ts";
import { unionOfShapes, widenShape } from "../../infer/mod.ts";
import type { Expression } from "../../relational/mod.ts";
import type { Affinity } from "../schema/declared_type.ts";
import { NOTHING } from "../values/storage_classes.ts";

/** What SQLite knows of an expression besides its value. They decide how it compares. */
export interface Traits {
  /** `mixed` where the arms of a compound disagree. Most expressions have none. */
  affinity?: Affinity | "mixed";
  /** Its collation may not be BINARY: from its column, or from a COLLATE, which spreads outwards. */
  collated?: "column" | "explicit";
  /** The collation that it names, if it is a COLLATE itself. */
  collation?: string;
  /** The type of the table column that it is. */
  declared?: ValueType;
  /** The expressions of a subquery that it stands for. */
  values?: Expression[];
  /** The arguments of which it returns one, as NULLIF and MAX do. */
  chosenFrom?: Expression[];
  /** It is the column that has a full-text table's own name, and stands for a search of it. */
  searches?: boolean;
  /** For a column of an FTS5 table, that table's `rank`. */
  rank?: Expression;
  /** It is a column whose values may have the JSON subtype. */
  json?: boolean;
}

const known = new WeakMap<Expression, Traits>();
const roughTypes = new WeakMap<Expression, ValueType>();

export function withTraits<E extends Expression>(value: E, traits: Traits): E {
  known.set(value, traits);
  return value;
}

export function traitsOf(value: Expression): Traits {
  return known.get(value) ?? {};
}

/** The traits of a subquery's column that has these expressions. */
export function derivedTraits(values: Expression[]): Traits {
  const all = values.map(traitsOf);
  const [{ affinity }] = all;
  const agreed = all.every((traits) => traits.affinity === affinity);
  return {
    affinity: agreed ? affinity : "mixed",
    collated: all.some(({ collated }) => collated) ? "column" : undefined,
    values,
  };
}

/** The expressions whose value this one passes on as its own. */
export function passedOn(value: Expression): Expression[] | undefined {
  if (value.kind === "coalesce") return value.args;
  if (value.kind !== "case") return traitsOf(value).values;
  const results = value.branches.map(({ then }) => then);
  return value.otherwise ? [...results, value.otherwise] : results;
}

/**
 * An expression's storage classes, as far as they are known before inference: a parameter has
 * none yet, and nothing is said of nulls.
 */
export function roughType(value: Expression): ValueType {
  let type = roughTypes.get(value);
  if (!type) roughTypes.set(value, type = workOutType(value));
  return type;
}

function workOutType(value: Expression): ValueType {
  const { declared } = traitsOf(value);
  if (declared) return declared;
  const types = passedOn(value)?.map(roughType);
  if (types?.length === 1) return types[0];
  if (types) {
    const shape = unionOfShapes(types.map(({ shape }) => shape));
    return { shape, nullable: true };
  }
  const rule = value.kind !== "parameter" && "shape" in value && value.shape;
  const args = "args" in value ? value.args : [];
  const shape = typeof rule === "function" ? rule(args.map(roughType)) : rule;
  return { shape: shape ? widenShape(shape) : NOTHING, nullable: true };
}
