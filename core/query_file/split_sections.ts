import type { Dialect } from "../sql/dialect.ts";
import { isSignificant, readToken, type Token } from "../sql/tokenize.ts";
import type { Span } from "../text/edits.ts";

/** The stretch of a file from one `@name` comment to the next, or the stretch before the first. */
export interface Section extends Span {
  /** What follows `@name`, which may be nothing. */
  label?: Span & { text: string };
  /** The lines of the comments before its first statement. */
  doc: string[];
}

const NAME_TAG =
  /(?<=^--\s*|^\/\*(?:[^]*[\s*])?)@name(?![\w-]):?[ \t]*(\S*?)(?=\s|\*+\/$|$)/;

/** Cuts a file at its `@name` comments. The first section has no label, and may be empty. */
export function splitSections(text: string, dialect: Dialect): Section[] {
  const sections: Section[] = [{ start: 0, end: text.length, doc: [] }];
  let comments: string[][] = [];
  let inStatements = false;
  // A comment on the line where a statement ends is about that statement.
  let onCodeLine = false;

  for (let at = 0; at < text.length;) {
    const token = readToken(text, at, dialect);
    const section = sections[sections.length - 1];
    at = token.end;
    if (isSignificant(token)) {
      if (!inStatements) section.doc = joinLines(comments);
      [comments, inStatements, onCodeLine] = [[], true, true];
    } else if (token.kind === "space") {
      onCodeLine &&= !/[\r\n]/.test(token.text);
      if (/\n\s*\n/.test(token.text)) comments.push([""]);
    } else {
      const tag = token.text.includes("@name")
        ? NAME_TAG.exec(token.text)
        : null;
      if (tag) {
        const start = token.start + tag.index;
        const label = { start, end: start + tag[0].length, text: tag[1] };
        section.end = token.start;
        sections.push({ start: token.end, end: text.length, label, doc: [] });
        // What a blank line sets apart from the name is about the file.
        comments = comments.slice(
          comments.findLastIndex((lines) => lines.join("") === "") + 1,
        );
        [inStatements, onCodeLine] = [false, false];
      }
      if (!onCodeLine) comments.push(linesOf(token, tag));
    }
  }
  return sections;
}

function linesOf({ text }: Token, tag: RegExpExecArray | null): string[] {
  // A character that no comment's text needs marks where the tag stood.
  const MARK = "\0";
  const marked = tag
    ? text.slice(0, tag.index) + MARK + text.slice(tag.index + tag[0].length)
    : text;
  const lines = text.startsWith("--")
    ? [marked.replace(/^-+ ?/, "")]
    : marked.replace(/\*\/$/, "").replace(/^\/\*+/, "").split(/\r\n?|\n/)
      .map((line) => line.replace(/^\s*(?:\*+(?: |$))?/, ""));
  const kept = lines.filter((line) => line.trim() !== MARK)
    .map((line) => line.replace(/\0 */, "").trimEnd());
  return text.startsWith("--") ? kept : joinLines([kept]);
}

/** With no blank line first, last or twice over. */
function joinLines(comments: string[][]): string[] {
  const text = comments.flat().join("\n").replace(/\n{3,}/g, "\n\n").trim();
  return text ? text.split("\n") : [];
}
