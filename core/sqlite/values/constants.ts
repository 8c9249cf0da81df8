import type { ScalarShape, Shape } from "../../describe/mod.ts";
import type { Call, Constant, Expression } from "../../relational/mod.ts";
import { DATE_TEXT, isDateText } from "./dates.ts";
import { INTEGER, NOTHING, NUMERIC, REAL, TEXT } from "./storage_classes.ts";

export const NULL: Constant = { kind: "constant", value: null, shape: NOTHING };

export function textConstant(value: string): Constant {
  return literal(value, isDateText(value) ? DATE_TEXT : TEXT);
}

/** A number as SQL spells it. One that JavaScript cannot hold exactly keeps only its class. */
export function numberConstant(text: string, sign: 1 | -1 = 1): Constant {
  const value = sign * Number(text.replaceAll("_", "")) || 0;
  const whole = /^(0x.*|[\d_]+)$/i.test(text);
  return Math.abs(value) <= Number.MAX_SAFE_INTEGER
    ? literal(value, whole ? INTEGER : REAL)
    : { kind: "constant", shape: NUMERIC };
}

function literal(value: string | number, base: ScalarShape): Constant {
  const shape: Shape = { kind: "literal", value, base, source: "constant" };
  return { kind: "constant", value, shape };
}

export function constantValue(value?: Expression): Constant["value"] {
  return value?.kind === "constant" ? value.value : undefined;
}

/** A value of which nothing is known but its shape. */
export function opaque(shape: Shape, args: Expression[] = []): Call {
  return {
    kind: "call",
    name: "opaque",
    args,
    shape,
    nulls: "maybe",
    volatile: true,
  };
}
