import {
  ANY_ROOM,
  fitsIn,
  isAbsent,
  isUnknownJson,
  keyword,
  layOutType,
  membersOf,
  narrowed,
  type Room,
  type TsType,
  unionOf,
} from "@safeql/core/internal/types";
import { type Node, textOf } from "@safeql/project/internal/syntax";
import { hasComment, withoutText } from "./code_text.ts";
import type { Reviser } from "./reviser.ts";
import { alternativeNodes, isNullish } from "./type_syntax.ts";

interface Alternative {
  /** The bar before it, with any space and comments. */
  lead: string;
  code: string;
  isNull?: boolean;
}

/** Keeps the alternatives of a written type that are right, in their order, and adds those that it lacks. */
export function reviseUnion(
  node: Node,
  type: TsType,
  room: Room,
  reviser: Reviser,
): string {
  const { style, workspace: { file: { text } } } = reviser;
  const parts = alternativeNodes(node);
  const { kept, lacking } = sortOut(parts, membersOf(type), reviser);
  const gaps = parts.slice(1).map((it, at) =>
    text.slice(parts[at].range[1], it.range[0])
  );
  if (gaps.some((gap) => /[()]/.test(withoutText(gap)))) {
    return reviser.replace(node, type, room);
  }
  const wrong = parts.filter((it) => !kept.has(it) && !isNullish(it));
  const isSpent = (it: Node): boolean =>
    isNullish(it) || (!kept.has(it) && /Keyword$|LiteralType$/.test(it.type));
  if (parts.every(isSpent) && !hasComment(gaps.join())) {
    const nulls = [...kept].map((it) => keyword(textOf(it) as "null"));
    return reviser.write(unionOf([type, ...nulls]), room);
  }

  const values = lacking.filter((it) => !isAbsent(it));
  const nulls = lacking.filter(isAbsent);
  // A lone wrong alternative is taken to be meant for what is lacking.
  const mended = wrong.length === 1 && values.length > 0 &&
    (values.length === 1 || !isSpent(wrong[0])) && wrong[0];
  const joint = gaps.map((it) => /\r?\n[ \t]*\| */.exec(it)?.[0])
    .findLast(Boolean) ?? " | ";
  const written = parts.flatMap((part, at): Alternative[] => {
    const lead = gaps[at - 1] ?? joint;
    if (part === mended) {
      const others = (kept.size + nulls.length) * " | null".length;
      const place = values.length > 1 ? ANY_ROOM : narrowed(room, others);
      return [{
        lead,
        code: reviser.reviseAlternative(part, unionOf(values), place),
      }];
    }
    if (!kept.has(part)) {
      reviser.replace(part, keyword("never"), ANY_ROOM);
      return [];
    }
    const isLoose = /^TS(?:Conditional|Function)Type$/.test(part.type) &&
      part === node;
    const code = isLoose ? `(${textOf(part)})` : textOf(part);
    return [{ lead, code, isNull: isNullish(part) }];
  });
  const added = (types: TsType[]): Alternative[] =>
    types.map((it) => ({ lead: joint, code: reviser.write(it, ANY_ROOM) }));
  const all = [
    ...written.toSpliced(
      written.findLastIndex(({ isNull }) => !isNull) + 1,
      0,
      ...added(mended ? [] : values),
    ),
    ...added(nulls),
  ];
  if (all.length === 1) return all[0].code;

  const line = text.slice(node.range[0], parts[0].range[0]) +
    all.map(({ lead, code }, at) => at > 0 ? lead + code : code).join("");
  if (line.includes("\n") || hasComment(line) || fitsIn(line, room, style)) {
    return line;
  }
  const members = all.map(({ code }): TsType => ({
    kind: "named",
    text: code,
  }));
  return layOutType({ kind: "union", members }, room, style);
}

/** The written alternatives that may stay, and the inferred ones that none of those stands for. */
function sortOut(
  parts: Node[],
  wanted: TsType[],
  reviser: Reviser,
): { kept: Set<Node>; lacking: TsType[] } {
  const { mode } = reviser;
  const kept = new Set<Node>();
  let lacking = wanted;
  for (const part of parts) {
    const own = wanted.filter((it) =>
      reviser.matches(part, it, mode === "exact" ? "assignable" : mode)
    );
    // JSON may itself be null.
    const isSpare = isNullish(part) &&
      (mode !== "exact" || wanted.some(isUnknownJson));
    if (isSpare || (own.length > 0 && reviser.matches(part, unionOf(own)))) {
      kept.add(part);
      lacking = lacking.filter((it) => !own.includes(it));
    }
  }
  return { kept, lacking };
}
