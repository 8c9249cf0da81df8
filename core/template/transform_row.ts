import type { Target } from "../config/connection.ts";
import { parseType } from "../types/parse_type.ts";
import { printType } from "../types/print_type.ts";
import type { TsType } from "../types/ts_type.ts";
import { unionOf } from "../types/union_of.ts";
import { withoutAny } from "../types/without_any.ts";

/** The annotation that a query should have. */
export interface ExpectedAnnotation {
  text: string;
  /** The generic types around `type`, outermost first, such as `Promise`. They compare by name. */
  generics: string[];
  type: TsType;
  row: TsType;
  /** The whole annotation, around another text for the row. */
  around(row: string): string;
}

const ROW = "$safeqlRow";

/** Applies a target's `transform`. Templates wrap the row as a tree, so that it still compares by structure. */
export function transformRow(
  row: TsType,
  transform: Target["transform"] = [],
): ExpectedAnnotation {
  let around = ROW;
  for (const step of typeof transform === "string" ? [transform] : transform) {
    if (typeof step === "string") {
      around = step.split("{type}").join(around);
      continue;
    }
    const replace = (text: string): string => text.split(step[0]).join(step[1]);
    around = around.split(ROW).map(replace).join(ROW);
    const printed = printType(row);
    if (printed.includes(step[0])) row = parseType(replace(printed));
  }
  row = withoutAny(row);
  const fill = (text: string, printed = printType(row)): string =>
    text.replace(
      /\$safeqlRow(\s*[[&])?/g,
      (_, after: string = "") =>
        (after && row.kind === "union" ? `(${printed})` : printed) + after,
    );
  const whole = {
    text: fill(around),
    row,
    around: (printed: string) => fill(around, printed),
  };
  if (around === ROW) return { ...whole, generics: [], type: row };

  const generics: string[] = [];
  let inner = around.trim();
  for (;;) {
    const match = /^([\w$.]+)<([^,]*)>$/s.exec(inner);
    if (!match || /^(Readonly)?(Array)?$/.test(match[1])) break;
    generics.push(match[1]);
    inner = match[2].trim();
  }
  const substitute = (type: TsType): TsType => {
    switch (type.kind) {
      case "named":
        return type.text === ROW ? row : { ...type, text: fill(type.text) };
      case "array":
        return { ...type, element: substitute(type.element) };
      case "tuple":
        return { ...type, elements: type.elements.map(substitute) };
      case "dictionary":
        return { ...type, value: substitute(type.value) };
      case "union":
        return unionOf(type.members.map(substitute));
      case "object":
        return {
          ...type,
          fields: type.fields.map((f) => ({ ...f, type: substitute(f.type) })),
        };
      default:
        return type;
    }
  };
  // Comparison takes no notice of readonly.
  const plain = inner.replace(/\breadonly\s+|\bReadonly(?=Array<)/g, "")
    .replace(/^Readonly<(.*)>$/s, "$1");
  return { ...whole, generics, type: substitute(parseType(plain)) };
}
