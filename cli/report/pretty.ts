import process from "node:process";
import {
  type Diagnostic,
  readTextFile,
  shownPath,
} from "@safeql/project/internal";
import { type Paint, painterFor, printable } from "./terminal.ts";

/** How much of a long line is shown around the finding. */
const [BEFORE, WIDTH] = [80, 160];

const COLOURS = { error: "red", warning: "yellow" } as const;

/** Each finding with its line of code underlined, and a blank line after it. */
export function pretty(diagnostics: Diagnostic[], cwd: string): string {
  const paint = painterFor(process.stdout);
  let open: { file: string; lines: string[] } | undefined;
  return diagnostics.map((diagnostic) => {
    const { file, line, column, rule, severity, message } = diagnostic;
    if (open?.file !== file) open = { file, lines: linesOf(file) };
    const place = paint(
      "cyan",
      printable(`${shownPath(file, cwd)}:${line}:${column}`),
    );
    const [first, ...rest] = printable(message).split("\n");
    return [
      `${place}: ${paint(COLOURS[severity], severity)}: ${first} ${
        paint("dim", `[${rule}]`)
      }`,
      ...rest.map((text) => `  ${text}`),
      ...codeFrame(open.lines[line - 1], diagnostic, paint, COLOURS[severity]),
      "\n",
    ].join("\n");
  }).join("");
}

/** Prints one line of text with a stretch of it underlined. */
export function codeFrame(
  text: string | undefined,
  { line, column, endLine, endColumn }: Pick<
    Diagnostic,
    "line" | "column" | "endLine" | "endColumn"
  >,
  paint: Paint,
  colour: "red" | "yellow" = "red",
): string[] {
  if (!text?.trim()) return [];
  const from = column - 1 > WIDTH - BEFORE / 4 ? column - 1 - BEFORE : 0;
  const shown = (start: number, end: number): string =>
    printable(text.slice(start, Math.min(end, from + WIDTH))).replaceAll(
      "\t",
      "  ",
    );
  const lead = (from > 0 ? "…" : "") + shown(from, column - 1);
  const marked = shown(
    column - 1,
    endLine === line ? endColumn - 1 : text.length,
  );
  const code = lead + shown(column - 1, text.length) +
    (text.length > from + WIDTH ? "…" : "");
  const gutter = (label: string): string =>
    paint("dim", `  ${label.padStart(String(line).length)} |`);
  return [
    `${gutter(String(line))} ${code}`,
    `${gutter("")} ${" ".repeat(widthOf(lead))}${
      paint(colour, "^".repeat(Math.max(1, widthOf(marked))))
    }`,
  ];
}

/** Terminal cells: two for an emoji or an East Asian character, none for a combining mark. */
function widthOf(text: string): number {
  const wide =
    /[\p{Emoji_Presentation}\p{Script=Han}\p{Script=Hiragana}\p{Script=Katakana}\uac00-\ud7af\uff01-\uff60]/gu;
  return [...text.replace(/[\p{Mn}\u200d]/gu, "").replace(wide, "..")].length;
}

function linesOf(file: string): string[] {
  // A set-up error may be placed in the config or a migration, either of which may hold a password.
  const hidden = (secret: string): string => "*".repeat(secret.length);
  try {
    return readTextFile(file).text
      .replace(
        /(?<=\w:\/\/[^\s:/"'`]{0,100}:)[^\s"'`]+(?=@)|(?<=\bpassword(?: +| *: *)['"])[^'"\n]+/gi,
        hidden,
      )
      .split(/\r\n?|\n/);
  } catch {
    return [];
  }
}
