import type { ParameterHint } from "../describe/description.ts";
import { OID } from "../postgres/tree/oids.ts";
import type { Encoding } from "../types/encodings.ts";
import type { ValuePart } from "./query_part.ts";
import {
  alternatives,
  type ConcreteType,
  elementType,
  isKeyword,
} from "./static_type.ts";
import { valueKind } from "./value_kind.ts";

/** One way that a driver may declare a statement's parameters. */
export interface Declaration {
  /** What to add to each value's hint. */
  hints: Pick<ParameterHint, "declared" | "resized">[];
  /** It takes a whole number past 32 bits, which few are. */
  rare?: true;
}

/** The keys under which an `Encoding` may list a value. */
export function encodingKeys(member: ConcreteType): string[] {
  if (isKeyword(member, "undefined", "void")) return ["undefined"];
  const element = elementType(member);
  const elements = element ? alternatives(element).map(valueKind) : [];
  return [valueKind(member), ...elements.map((kind) => `${kind}[]`)];
}

/** The OID that a driver declares for the usual values of a type, or zero. */
export function declaredType(member: ConcreteType, encoding: Encoding): number {
  if (encoding.sizesNumbers && valueKind(member) === "number") {
    const value = member.kind === "literal" ? member.value as number : 0;
    if (value === (value | 0)) return OID.int4;
    return Number.isSafeInteger(value) ? OID.int8 : OID.float8;
  }
  const { declares } = encoding;
  return (declares &&
    encodingKeys(member).map((key) => declares[key]).find(Boolean)) ?? 0;
}

/** The ways that a driver may declare these values: enough of them to have each value in each of its forms. */
export function declarationsOf(
  values: ValuePart[],
  encoding: Encoding,
): Declaration[] {
  // A literal in the SQL has nothing declared for it.
  const forms = values.map(({ type, sent, oid }): (number | undefined)[] => {
    if (oid) return [oid];
    if (sent) return [sent === "text" ? 0 : undefined];
    const isOpen = (it: ConcreteType): boolean =>
      encoding.mayDeclare?.includes(valueKind(it)) ?? false;
    const members = alternatives(type);
    const oids = members.filter((it) => !isOpen(it)).flatMap((it) =>
      // An empty array has no element to take a type from.
      it.kind === "array"
        ? [declaredType(it, encoding), 0]
        : declaredType(it, encoding)
    );
    const declared = [...new Set(oids)].sort((a, b) => b - a);
    if (members.some(isOpen)) return [undefined, ...declared];
    return declared.length > 0 ? declared : [0];
  });
  const usual = Array.from(
    { length: Math.max(1, ...forms.map(({ length }) => length)) },
    (_, n) => ({
      hints: forms.map((all) => ({
        declared: all[Math.min(n, all.length - 1)],
      })),
    }),
  );
  const isSized = values.map(({ type, sent, oid }) =>
    encoding.sizesNumbers && !sent && !oid &&
    alternatives(type).some((it) =>
      it.kind !== "literal" && valueKind(it) === "number"
    )
  );
  if (!isSized.some(Boolean)) return usual;
  const resized = (oid: number): Declaration["hints"] =>
    usual[0].hints.map((hint, i) =>
      isSized[i] ? { declared: OID.int4, resized: oid } : hint
    );
  return [
    ...usual,
    { hints: resized(OID.float8) },
    { hints: resized(OID.int8), rare: true },
  ];
}
