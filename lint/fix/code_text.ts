// A rough reading of code as text, for what the syntax trees of all three hosts cannot be asked.

/** Comments, templates and strings. */
export const TEXT: RegExp =
  /\/\/.*|\/\*[^]*?\*\/|`(?:[^`\\]|\\[^])*`|'(?:[^'\\\n]|\\.)*'|"(?:[^"\\\n]|\\.)*"/g;

const NAME = /(?<![\p{ID_Continue}$])[\p{ID_Start}$_][\p{ID_Continue}$]*/gu;

export function withoutText(code: string): string {
  return code.replace(TEXT, "");
}

export function hasComment(code: string): boolean {
  return code.match(TEXT)?.some((token) => token[0] === "/") ?? false;
}

/** The names in some code. Only whole lines of comment are left out, so there may be too many, and never too few. */
export function namesIn(code: string): string[] {
  return code.replace(/^[ \t]*(?:\/\/.*|\/?\*(?:(?!\*\/).)*(?:\*\/)?)$/gm, "")
    .match(NAME) ?? [];
}

export function timesNamed(name: string, code: string): number {
  return namesIn(code).filter((it) => it === name).length;
}
