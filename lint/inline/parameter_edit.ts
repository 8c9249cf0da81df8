import type { TSESTree } from "@typescript-eslint/types";
import { DIALECTS, placeholder, tokenize } from "@safeql/core/internal/sql";
import { nativePlaceholders } from "@safeql/core/internal/template";
import type { Edit, Span } from "@safeql/core/internal/text";
import {
  moduleOf,
  type Node,
  quasiSpans,
  textOf,
  unwrap,
} from "@safeql/project/internal/syntax";
import type { InlineQuery } from "./inline_query.ts";
import { matchOf, usesOf } from "./plan_text.ts";

/** The edit that makes a parameter of the one `${…}` in a template that is written in its call, if its values are too. */
export function parameterEdit(query: InlineQuery, at: Span): Edit | undefined {
  const template = unwrap(query.text!);
  const { holder, connection: { dialect } } = query;
  if (template.type !== "TemplateLiteral" || holder.type !== "CallExpression") {
    return;
  }
  const [value, other] = template.expressions;
  const shape = matchOf(query).shape!;
  if (
    other || value?.range[0] !== at.start || shape.syntax ||
    shape.values === "none"
  ) return;

  const { text } = moduleOf(template);
  const [head, tail] = quasiSpans(template);
  const [before, after] = [head, tail].map(({ start, end }) =>
    text.slice(start, end)
  );
  // Quotes go with it. Inside a longer string, no placeholder can stand.
  const quotes = Number(before.endsWith("'") && after.startsWith("'"));
  const sql = `${before.slice(0, before.length - quotes)}\0`;
  if (
    tokenize(sql, dialect).at(-1)!.kind !== "punctuation" ||
    /^[\w']/.test(after.slice(quotes))
  ) return;

  const all = nativePlaceholders(sql + after.slice(quotes), dialect);
  const isNumbered = DIALECTS[dialect].hasTypedParameters;
  if (!isNumbered && all.some(({ text }) => text !== "?")) return undefined;
  const count = Math.max(0, ...all.map(({ index }) => index! + 1));
  const position = isNumbered
    ? count
    : all.filter(({ start }) => start < sql.length).length;
  const list = valuesOf(query, holder, count);
  if (!list || list.end < template.range[1]) return undefined;

  const source = text.slice(head.end + 2, tail.start - 1).trim();
  const next = list.nodes[position];
  const [insertAt, insertion] = next
    ? [next.range[0], `${source}, `]
    : count > 0
    ? [list.nodes.at(-1)!.range[1], `, ${source}`]
    : [list.end, list.first(source)];
  const mark = isNumbered ? placeholder(dialect, count + 1) : "?";
  return {
    start: head.end - quotes,
    end: insertAt,
    text: mark + text.slice(tail.start + quotes, insertAt) + insertion,
  };
}

interface WrittenValues {
  nodes: Node[];
  /** Where a first value goes, and what is written there. */
  end: number;
  first(source: string): string;
}

function valuesOf(
  query: InlineQuery,
  call: TSESTree.CallExpression,
  count: number,
): WrittenValues | undefined {
  const uses = usesOf(query);
  const [text, ...rest] = call.arguments;
  const inside = (
    owner: Node,
    nodes: (Node | null)[],
  ): WrittenValues | undefined =>
    nodes.length === count &&
      nodes.every((it) => it && !/Spread|Array|Object/.test(it.type))
      ? { nodes: nodes as Node[], end: owner.range[1] - 1, first: (it) => it }
      : undefined;
  if (uses) {
    // A later call may be where the value is out of scope.
    const [bind, other] = uses.binds;
    return bind && !other && textOf(bind).startsWith(textOf(call))
      ? inside(bind, bind.arguments)
      : undefined;
  }
  if (unwrap(text) !== unwrap(query.text!)) return undefined;
  if (rest[0]?.type === "ArrayExpression") {
    return inside(rest[0], rest[0].elements);
  }
  const isSpread = matchOf(query).shape!.values === "rest";
  if (rest.length > 0) return isSpread ? inside(call, rest) : undefined;
  return count > 0 ? undefined : {
    nodes: [],
    end: text.range[1],
    first: (it) => isSpread ? `, ${it}` : `, [${it}]`,
  };
}
