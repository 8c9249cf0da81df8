// Just enough of JavaScript to find where a piece of it ends, inside text that is not JavaScript.

const COMMENT_OR_STRING =
  /\/\/.*|\/\*[^]*?(?:\*\/|$)|"[^"\\\n]*(?:\\[^][^"\\\n]*)*"|'[^'\\\n]*(?:\\[^][^'\\\n]*)*'/y;
const REGEXP = /\/(?:[^\\/[\n]|\\.|\[(?:[^\\\]\n]|\\.){0,500}\]){1,2000}\//y;
const TEMPLATE_TEXT = /[^`\\$]*(?:(?:\\[^]|\$(?!\{))[^`\\$]*)*(`|\$\{)?/y;

/** Whether a value may start here, so that `/` does not divide and `<` does not compare. */
export function expectsValue(text: string, at: number): boolean {
  while (at > 0 && /\s/.test(text[at - 1])) at--;
  const before = text.slice(Math.max(0, at - 7), at);
  return /(?:[-+*([{,;:=!&|?>]|\breturn)$/.test(before);
}

/** The end of the comment, string, template or regular expression that starts here, or else of the one character. */
export function skipToken(text: string, at: number): number {
  return text[at] === "`" ? skipNested(text, at) : skipFlatToken(text, at);
}

/** The end of the template or the `{…}` that starts here. */
export function skipNested(text: string, at: number): number {
  const open = [text[at++]];
  while (open.length > 0 && at < text.length) {
    if (open.at(-1) === "`") {
      TEMPLATE_TEXT.lastIndex = at;
      const [read, stop] = TEMPLATE_TEXT.exec(text)!;
      if (!stop) return text.length;
      if (stop === "`") open.pop();
      else open.push("{");
      at += read.length;
    } else {
      if (text[at] === "}") open.pop();
      else if (text[at] === "{" || text[at] === "`") open.push(text[at]);
      at = skipFlatToken(text, at);
    }
  }
  return at;
}

function skipFlatToken(text: string, at: number): number {
  if (!`"'/`.includes(text[at])) return at + 1;
  COMMENT_OR_STRING.lastIndex = REGEXP.lastIndex = at;
  if (COMMENT_OR_STRING.test(text)) return COMMENT_OR_STRING.lastIndex;
  return expectsValue(text, at) && REGEXP.test(text)
    ? REGEXP.lastIndex
    : at + 1;
}
