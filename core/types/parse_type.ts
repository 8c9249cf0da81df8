import { keyword, KEYWORDS, type TsField, type TsType } from "./ts_type.ts";
import { unionOf } from "./union_of.ts";

const TOKEN =
  /'(?:[^'\\]|\\[^])*'|"(?:[^"\\]|\\[^])*"|-?\d+(?:\.\d+)?(?:e[+-]?\d+)?(?![\w.])|[\p{ID_Continue}$.]+|=>|\S/gu;
const NAME = /^[\p{ID_Start}$_]/u;
const STRING = /^['"].*['"]$/s;

/** Types that need no import, whatever module an override names. */
const GLOBALS = new Set(["Date", "Uint8Array", "Buffer", "ArrayBuffer"]);

class Unsupported extends Error {}

function unquote(token: string): string {
  return token.slice(1, -1).replace(
    /\\(u[\da-fA-F]{4}|[^])/g,
    (escape, char) => {
      if (char === "'") return char;
      try {
        return JSON.parse(`"${escape}"`);
      } catch {
        throw new Unsupported();
      }
    },
  );
}

/**
 * The type that a config's text names, so that `"number"` or `"'a' | 'b'"` compares and validates by
 * structure. Syntax that the model has no node for stays whole, as a named type.
 */
export function parseType(text: string, from?: string): TsType {
  const tokens = [...text.matchAll(TOKEN)];
  let at = 0;
  const peek = (ahead = 0) => tokens[at + ahead]?.[0] ?? "";
  const eat = (token: string) => peek() === token && ++at > 0;
  const named = (text: string): TsType =>
    from === undefined || GLOBALS.has(text)
      ? { kind: "named", text }
      : { kind: "named", text, from };

  function expect(token: string): void {
    if (!eat(token)) throw new Unsupported();
  }

  function closedBy(token: string): TsType {
    const type = union();
    expect(token);
    return type;
  }

  function union(): TsType {
    const members: TsType[] = [];
    eat("|");
    do {
      let type = primary();
      while (eat("[")) {
        expect("]");
        type = { kind: "array", element: type };
      }
      members.push(type);
    } while (eat("|"));
    return unionOf(members);
  }

  function primary(): TsType {
    if (eat("(")) return closedBy(")");
    if (eat("{")) return object();
    if (eat("[")) {
      const elements: TsType[] = [];
      while (!eat("]")) {
        elements.push(union());
        if (peek() !== "]") expect(",");
      }
      return { kind: "tuple", elements };
    }
    const token = peek();
    if (NAME.test(token) && peek(1) === "<") return generic();
    at++;
    if (STRING.test(token)) {
      return { kind: "literal", value: unquote(token) };
    }
    if (/^-?\d+(\.\d+)?(e[+-]?\d+)?$/.test(token)) {
      return { kind: "literal", value: Number(token) };
    }
    if (token === "true" || token === "false") {
      return { kind: "literal", value: token === "true" };
    }
    if (!NAME.test(token)) throw new Unsupported();
    const name = KEYWORDS.find((name) => name === token);
    return name ? keyword(name) : named(token);
  }

  function generic(): TsType {
    const { 0: name, index: start } = tokens[at];
    at += 2;
    if (name === "Array") return { kind: "array", element: closedBy(">") };
    if (name === "Record" && peek() === "string" && peek(1) === ",") {
      at += 2;
      return { kind: "dictionary", value: closedBy(">") };
    }
    do union(); while (eat(","));
    expect(">");
    return named(text.slice(start, tokens[at - 1].index + 1));
  }

  function object(): TsType {
    const fields: TsField[] = [];
    do {
      if (peek() === "}" && fields.length > 0) break;
      const key = peek();
      if (!NAME.test(key) && !STRING.test(key)) throw new Unsupported();
      at++;
      const optional = eat("?");
      expect(":");
      const name = STRING.test(key) ? unquote(key) : key;
      fields.push({ name, type: union(), ...optional && { optional } });
    } while (eat(";") || eat(","));
    expect("}");
    return { kind: "object", fields };
  }

  try {
    const type = union();
    if (at === tokens.length) return type;
  } catch (error) {
    if (!(error instanceof Unsupported)) throw error;
  }
  return named(text.trim());
}
