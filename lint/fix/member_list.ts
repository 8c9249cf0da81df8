// The fields of a type literal or an interface as a list that can be edited, with each one's comments and spacing.
import type { TSESTree } from "@typescript-eslint/types";
import { keyName, type Node } from "@safeql/project/internal/syntax";

export type Body = TSESTree.TSTypeLiteral | TSESTree.TSInterfaceBody;

export interface Member {
  /** Only for a plain field that is in the file. */
  node?: TSESTree.TSPropertySignature;
  name?: string;
  /** The space and comments before it. */
  lead: string;
  code: string;
  separator: string;
  /** The comment that ends its line. */
  trail: string;
}

export interface MemberList {
  /** From the `{` to the end of any comment that ends its line. */
  head: string;
  members: Member[];
  tail: string;
}

const SEPARATOR = /[ \t]*[;,]/y;
const LINE_COMMENT = /(?:[ \t]*\/\*.*?\*\/)*(?:[ \t]*\/\/.*)?(?=[ \t]*[\r\n])/y;

export function membersOfBody(body: Body): Node[] {
  return body.type === "TSTypeLiteral" ? body.members : body.body;
}

export function fieldName(member: Node): string | undefined {
  return member.type === "TSPropertySignature" && member.typeAnnotation
    ? keyName(member.key, member.computed)
    : undefined;
}

export function readMembers(body: Body, text: string): MemberList {
  let at = body.range[0] + 1;
  const take = (pattern: RegExp): string => {
    pattern.lastIndex = at;
    const [found = ""] = pattern.exec(text) ?? [];
    at += found.length;
    return found;
  };
  const head = `{${take(LINE_COMMENT)}`;
  const members = membersOfBody(body).map((node): Member => {
    const lead = text.slice(at, node.range[0]);
    // Some parsers count the separator in.
    const code = text.slice(...node.range).replace(/[ \t]*[;,]$/, "");
    at = node.range[0] + code.length;
    const name = fieldName(node);
    return {
      ...name !== undefined &&
        { name, node: node as TSESTree.TSPropertySignature },
      lead,
      code,
      separator: take(SEPARATOR),
      trail: take(LINE_COMMENT),
    };
  });
  return { head, members, tail: text.slice(at, body.range[1]) };
}

/** The list with other members. They are spaced and separated as its own are or, if it had none, end in `terminator`. */
export function writeMembers(
  { head, members: before, tail }: MemberList,
  members: Member[],
  terminator = "",
): string {
  const last = before.at(-1)?.separator ?? terminator;
  const usual = before.length > 1 ? before[0].separator : last;
  const lines = members.map(({ lead, code, trail, ...member }, at) => {
    const next = members[at + 1];
    const isKept = member.node && member.node !== before.at(-1)!.node;
    const separator = !next ? last : (isKept ? member.separator : usual) ||
      (next.lead.includes("\n") && (before.length > 1 || lead.includes("\n"))
        ? ""
        : ";");
    return lead + code + separator + trail;
  });
  return head + lines.join("") + tail;
}

/** The members but one. The comments that touch it go with it; those before a blank line stay. */
export function withoutMember(members: Member[], gone: Member): Member[] {
  const at = members.indexOf(gone);
  const next = members[at + 1];
  const [apart = ""] = /^[^]*\n[ \t]*(?=\r?\n)/.exec(gone.lead) ?? [];
  if (!next?.lead.includes("\n")) return members.toSpliced(at, 1);
  // No blank line follows another, or the brace.
  const lead = apart || at === 0
    ? apart + next.lead.replace(/^\s*(?=\r\n|(?<!\r)\n)/, "")
    : next.lead;
  return members.toSpliced(at, 2, { ...next, lead });
}
