// A linter complains of a comment that silences nothing. So a finding that one silences is reported
// to the linter, even when it is only a warning or the baseline knows it.
import { once } from "@safeql/core/internal/text";

/** Whether a comment silences a rule at an offset. */
export type Silencer = (offset: number) => boolean;

const DENO_DIRECTIVE = /^[ \t]*\/\/\s*deno-lint-ignore(-file)?[ \t](.*)/gm;
const ESLINT_DIRECTIVE =
  /(?:\/\/|--)[ \t]*eslint-(disable(?:-next)?-line)(?!\S)(.*)|\/\*\s*eslint-(disable(?:-next-line|-line)?|enable)(?![\w-])([^]*?)\*\//g;

export function denoSilencer(text: string, ruleId: string): Silencer {
  const directives = once(() =>
    [...text.matchAll(DENO_DIRECTIVE)].filter(([, , list]) =>
      rulesIn(list).includes(ruleId)
    )
  );
  return (offset) =>
    directives().some(({ 1: isForFile, index }) =>
      isForFile || linesFrom(text, index, offset) === 1
    );
}

export function eslintSilencer(text: string, ruleId: string): Silencer {
  const directives = once(() =>
    [...text.matchAll(ESLINT_DIRECTIVE)].flatMap((match) => {
      const rules = rulesIn(match[2] ?? match[4]);
      const end = match.index + match[0].length;
      const applies = rules.length === 0 || rules.includes(ruleId);
      return applies ? [{ kind: match[1] ?? match[3], end }] : [];
    })
  );
  return (offset) =>
    directives().some(({ kind, end }) =>
      kind.endsWith("-line") &&
      linesFrom(text, end, offset) === (kind === "disable-line" ? 0 : 1)
    ) ||
    directives().findLast(({ kind, end }) =>
        !kind.endsWith("-line") && end <= offset
      )?.kind === "disable";
}

/** A reason may follow, after two dashes. */
function rulesIn(list: string): string[] {
  return list.split(/\s--/)[0].split(/[\s,]+/).filter(Boolean);
}

/** How many lines below `from` an offset is. */
function linesFrom(text: string, from: number, to: number): number {
  return to < from
    ? -linesFrom(text, to, from)
    : text.slice(from, to).split("\n", 3).length - 1;
}
