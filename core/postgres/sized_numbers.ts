import type { DescribeRequest, PreparedStatement } from "../describe/mod.ts";
import { OID } from "./tree/oids.ts";
import {
  type Answer,
  castParameters,
  declaredTypes,
  type Prepare,
  retype,
} from "./prepare_with_hints.ts";

/** A statement that fails, and the parameters that would pass if they were cast to numeric. */
export interface SizedAnswer {
  answer: Answer;
  fractions?: number[];
}

/**
 * Gives each number the type that its driver declares for its other values, where the statement takes
 * that. Where it does not, it wants an integer, and such a value is bad data. But a number that it makes
 * numeric may well have a fraction, so there the failure stands.
 */
export async function withOtherSizes(
  request: DescribeRequest,
  usual: PreparedStatement,
  prepare: Prepare,
): Promise<SizedAnswer> {
  const declared = declaredTypes(request);
  const other = request.parameters.map((hint, i) =>
    hint.resized ?? declared[i]
  );
  const sized = [...other.keys()].filter((i) => other[i] !== declared[i]);
  if (sized.length === 0) return { answer: usual };
  const fractions = [...castParameters(usual, OID.numeric)]
    .filter((i) => other[i] === OID.float8 && sized.includes(i));
  if (fractions.length > 0) {
    const [answer] = await prepare([
      declared.map((oid, i) => fractions.includes(i) ? OID.float8 : oid),
    ]);
    if (answer.kind === "failed") return { answer, fractions };
  }
  return { answer: await retype(usual, sized, declared, other, prepare) };
}
