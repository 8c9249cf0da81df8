import {
  ownType,
  type ParameterDescription,
  type QueryDescription,
} from "@safeql/core/internal/describe";
import { DIALECTS } from "@safeql/core/internal/sql";
import {
  alternatives,
  argumentFault,
  type ConcreteType,
  declaredType,
  isAnyValue,
  jsonFault,
  overrideFault,
  type PlaceholderUse,
  sendingFault,
  showShape,
  showStaticType,
  valueKind,
} from "@safeql/core/internal/template";
import type { Finding } from "../rule_types/rule.ts";
import type { Workspace } from "../syntax/workspace.ts";
import { namedType } from "../typing/named_type.ts";
import type { InlineQuery } from "./inline_query.ts";
import type { Statement } from "./plan_query.ts";
import { type CastHint, rewriteValues } from "./rewrite_values.ts";

export interface CheckedValues {
  findings: Finding[];
  /** For the values that come back as text, since nothing says what they are. */
  untyped?: CastHint;
}

/** A value whose text says all that there is to it. */
const READS_AS_TEXT = /^(?:string|number|bigint|boolean|date|null|unknown)$/;

/** What stands around a placeholder that is compared. */
const COMPARES = {
  before:
    /(?:[<>=]|\b(?:is|not|between|between\s+\S+\s+and|in\s*\((?:[^()\s,]+\s*,\s*)*))[\s(]*$/i,
  withCast: /\bas\s+\w+\s*\)\s*[<>=!]+\s*$/i,
  after: /^[\s)]*(?:[<>=!]|(?:not\s+)?(?:in|between)\b)/i,
};

/** What is wrong with the values of a valid statement. */
export function checkValues(
  { connection: { types } }: InlineQuery,
  statement: Statement,
  { parameters }: QueryDescription,
  uses: PlaceholderUse[],
  workspace: Workspace,
): CheckedValues {
  const { text } = workspace.file;
  const { rendered, request, encoding } = statement;
  const passedOn: { index: number; type: string }[] = [];
  const findings = rendered.values.flatMap(({ part }, index): Finding[] => {
    const parameter = parameters[index];
    if (!parameter || isAnyValue(part.type)) return [];
    const found = (message: string, hint?: CastHint): Finding[] => [{
      ...part.place,
      messageId: "invalidQuery",
      subjects: [`value ${index + 1}`],
      message: hint ? `${message} ${hint.words}` : message,
      ...hint?.suggestion && { suggestion: hint.suggestion },
    }];
    const { shape } = parameter.type;
    const hint = request.parameters[index];
    // To Postgres, `list || x` joins two arrays.
    let converted = uses[index] === "cast" ||
      (uses[index] === "joined" && shape.kind !== "array");

    if (parameter.open && !converted) {
      const cast = { index, type: ownType(hint)!.name };
      converted = parameter.open === "result" &&
        alternatives(part.type).every((it) =>
          READS_AS_TEXT.test(valueKind(it))
        );
      if (!converted) {
        return found(
          `This value is ${
            showStaticType(part.type)
          }, but Postgres reads it as ${showShape(shape)} here.`,
          castHint(statement, [cast], text),
        );
      }
      passedOn.push(cast);
    }

    const isSent = (member: ConcreteType): boolean =>
      !encoding || !!(part.sent || part.oid) || hint.declared === undefined ||
      declaredType(member, encoding) === hint.declared;
    const mayCoerce = isCoerced(statement, index, parameter);
    // SQLite's `numeric` takes text only since a column converts it.
    const taken =
      !mayCoerce && shape.kind === "scalar" && shape.name === "numeric"
        ? {
          ...parameter,
          type: { ...parameter.type, shape: { ...shape, name: "real" } },
        }
        : parameter;
    const faultIf = (isCoercible: boolean): Finding[] => {
      const mismatch = argumentFault(
        part.type,
        isGuarded(statement, index, text) ? withoutNotNull(taken) : taken,
        { options: types, converted, isCoercible, isSent },
      ) ?? overrideFault(
        part.jsonOf ?? part.type,
        parameter.type,
        types,
        (name, from) => namedType(name, from, workspace),
      );
      if (mismatch) return found(mismatch);
      if (!encoding) return [];
      const sentAs = parameter.sentAs ?? shape;
      const unwritable = jsonFault(part, sentAs, encoding, types);
      if (unwritable && !extendsBigInt(workspace)) return found(unwritable);
      const fault = (!hint.declared || part.oid) &&
        sendingFault(part, sentAs, encoding, types);
      if (!fault) return [];
      const { message, rewrite } = fault;
      return found(message, rewrite && rewriteValues([[part, rewrite]], text));
    };
    if (types.values === "coercible") return faultIf(mayCoerce);
    return faultIf(false).map((finding) =>
      mayCoerce && faultIf(true).length === 0
        ? { ...finding, remedy: 'values: "coercible"' }
        : finding
    );
  });
  const untyped = passedOn.length > 0 && castHint(statement, passedOn, text);
  return { findings, ...untyped && { untyped } };
}

/** Says how values are sent, and how to cast them. */
export function castHint(
  { rendered, request, encoding }: Statement,
  casts: { index: number; type: string }[],
  text: string,
): CastHint {
  const parts = casts.map(({ index }) => rendered.values[index].part);
  const { words, suggestion } = rewriteValues(
    casts.map(({ type }, at) => [parts[at], { cast: `::${type}` }]),
    text,
  );
  const [values, them] = casts.length === 1
    ? ["value", "it"]
    : ["values", "them"];
  const cause = request.parameters[casts[0].index].declared
    ? "declares a number with a fraction as float8"
    : `sends the ${values} with no type`;
  const types = [...new Set(casts.map(({ type }) => `::${type}`))].join(", ");
  const advice =
    parts.every(({ slot, place, written }) =>
        slot || written || place.elsewhere
      )
      ? `Cast ${them}: ${words}`
      : `Cast ${them} with ${types} where the SQL uses ${them}`;
  const mayBeFloat = casts.some(({ type }, at) =>
    /^int(?:\[\])?$/.test(type) && parts[at].type.kind !== "literal"
  );
  return {
    words: `${encoding!.name} ${cause}. ${advice}${
      mayBeFloat ? " (or as float8, for fractions)" : ""
    }`,
    suggestion,
  };
}

/** SQLite converts text that it compares with a column or a cast, but not with a computed number: `count(*) > '1'` is never true. */
function isCoerced(
  { rendered: { sql, dialect, values } }: Statement,
  index: number,
  { type }: ParameterDescription,
): boolean {
  if (DIALECTS[dialect].hasTypedParameters || type.origins) return true;
  const { start, end } = values[index];
  const before = sql.slice(Math.max(0, start - 500), start);
  return COMPARES.withCast.test(before) ||
    !(COMPARES.before.test(before) || COMPARES.after.test(sql.slice(end)));
}

/** Whether the statement tests the same expression, in another `${…}`, with IS NOT NULL. */
function isGuarded(
  { rendered }: Statement,
  index: number,
  text: string,
): boolean {
  if (!/is\s+not\s+null/i.test(rendered.sql)) return false;
  const source = (at: number): string => {
    const { start, end } = rendered.values[at].part.place;
    return text.slice(start, end);
  };
  return rendered.values.some(({ end }, other) =>
    other !== index && source(other) === source(index) &&
    /^(?:::[\w ."[\]]+?)?\)?\s+is\s+not\s+null/i.test(
      rendered.sql.slice(end, end + 100),
    )
  );
}

/** Many projects give bigints a `toJSON`. */
function extendsBigInt(workspace: Workspace): boolean {
  return [workspace.file.text, ...workspace.sourceTexts().values()]
    .some((text) => /\bBigInt\.prototype\b|bigint-patch/.test(text));
}

function withoutNotNull({ type }: ParameterDescription): ParameterDescription {
  return { type };
}
