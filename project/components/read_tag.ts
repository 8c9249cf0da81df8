import { skipNested } from "./skip_code.ts";

export interface Tag {
  /** Empty for a fragment, `<>`. */
  name: string;
  kind: "opening" | "closing" | "self-closing";
  attributes: Map<string, string>;
  end: number;
}

const START = /<(\/?)([A-Za-z][^\s/>]*|(?=>))/y;
const END = /\s*(\/?)>/y;
/** A name, and any value but an expression. */
const ATTRIBUTE =
  /([^\s=/>{]+)(?:\s*=\s*(?:"([^"]*)"|'([^']*)'|`([^`]*)`|([^\s>{]*)))?/y;

/** The tag that starts here, if one does. A `>` in a quoted value or, with `hasExpressions`, in `{…}` does not end it. */
export function readTag(
  text: string,
  at: number,
  hasExpressions: boolean,
): Tag | undefined {
  const read = (pattern: RegExp): RegExpExecArray | null => {
    pattern.lastIndex = at;
    const match = pattern.exec(text);
    if (match) at = pattern.lastIndex;
    return match;
  };
  const [, slash, name] = read(START) ?? [];
  if (name === undefined) return undefined;
  const attributes = new Map<string, string>();
  let ending: RegExpExecArray | null = null;
  while (at < text.length && !(ending = read(END))) {
    const [, key, ...values] = read(ATTRIBUTE) ?? [];
    if (key) attributes.set(key, values.join(""));
    else if (hasExpressions && text[at] === "{") at = skipNested(text, at);
    else at++;
  }
  const kind = slash ? "closing" : ending?.[1] ? "self-closing" : "opening";
  return { name, kind, attributes, end: at };
}
