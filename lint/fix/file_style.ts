import type { Span } from "@safeql/core/internal/text";
import type { CodeStyle, Quote, Room } from "@safeql/core/internal/types";
import { formatterConfigs } from "@safeql/project/internal/formatters";
import { Attachment } from "@safeql/project/internal/syntax";
import type { Workspace } from "../syntax/workspace.ts";
import { TEXT, withoutText } from "./code_text.ts";

export interface FileStyle extends CodeStyle {
  /** A formatter is set up, which would break a short type for the sake of what follows it on its line. */
  isFormatted: boolean;
}

const styles = new Attachment<Workspace, FileStyle>();

/** How the checked file is written: as it shows itself, or else as its formatter is set up. */
export function fileStyle(workspace: Workspace): FileStyle {
  let style = styles.get(workspace);
  if (!style) styles.set(workspace, style = readStyle(workspace));
  return style;
}

function readStyle({ file: { path, text }, read }: Workspace): FileStyle {
  const configs = formatterConfigs(path, read);
  // A setting reads alike in JSON, YAML, TOML and JavaScript.
  const setting = (names: string): string | undefined =>
    configs.map(({ text }) =>
      new RegExp(`\\b(?:${names})["']?\\s*[:=]\\s*(\\w+)`).exec(text)?.[1]
    ).find(Boolean);
  const code = withoutText(text);
  const hasStatements = /^\s*(?:import|export|const|let|return)\b/m.test(code);
  return {
    quote: usualQuote(text) ?? (setting("singleQuote") === "true" ? "'" : '"'),
    indent: /^\S.*[{([]\r?\n(\t| +)\S/m.exec(code)?.[1] ??
      (setting("useTabs") === "true"
        ? "\t"
        : " ".repeat(Number(setting("indentWidth|tabWidth")) || 2)),
    width: Number(setting("lineWidth|printWidth|max_line_length")) || 80,
    terminator: hasStatements && !/;\s*$/m.test(code) ? "" : ";",
    lineEnd: /\r\n|\n|\r/.exec(text)?.[0] ?? "\n",
    isFormatted: configs.length > 0,
  };
}

/** A string that holds a quote had no choice, and nor had a JSX attribute. */
function usualQuote(text: string): Quote | undefined {
  let lead = 0;
  for (const { 0: token, index } of text.matchAll(TEXT)) {
    if (/^(["'])[^"']*\1$/.test(token) && text[index - 1] !== "=") {
      lead += token[0] === '"' ? 1 : -1;
    }
  }
  return lead === 0 ? undefined : lead > 0 ? '"' : "'";
}

/** The room for what takes the place of a span of the checked file. */
export function roomAt({ start, end }: Span, workspace: Workspace): Room {
  const { text } = workspace.file;
  const before = text.slice(text.lastIndexOf("\n", start - 1) + 1, start);
  const [indent] = /^[ \t]*/.exec(before)!;
  const rest = /.*/y;
  rest.lastIndex = end;
  const after = rest.exec(text)![0].replace(
    TEXT,
    (token) => token.startsWith("//") ? "" : token,
  ).trimEnd().length;
  const kept = fileStyle(workspace).isFormatted ? after : Math.min(after, 1);
  return { indent, taken: before.length - indent.length + kept };
}
