import type { Code } from "./layout.ts";
import { propertyKey } from "./literals.ts";

/** Arguments or parameters. */
export function parenthesized(items: Code[]): Code {
  return { kind: "list", open: "(", items, close: ")", separator: "," };
}

export function array(items: Code[]): Code {
  return { kind: "list", open: "[", items, close: "]", separator: "," };
}

/** `broken` gives each member its own line, even if all would fit on one. */
export function object(items: Code[], broken = false): Code {
  return { kind: "list", open: "{", items, close: "}", separator: ",", broken };
}

export function block(items: Code[]): Code {
  const [open, close] = "{}";
  return { kind: "list", open, items, close, separator: "", broken: true };
}

/** A member of an object, in shorthand where that can be. */
export function property(name: string, value: Code): Code {
  return name === value ? name : [propertyKey(name), ": ", value];
}

/** A lone object or array opens on the line of the call. */
export function call(callee: Code, ...args: Code[]): Code {
  const [first] = args;
  const hugs = args.length === 1 && typeof first === "object" &&
    "open" in first;
  return hugs ? [callee, "(", first, ")"] : [callee, parenthesized(args)];
}

/** `null` where the value is null or undefined, and otherwise `present`. */
export function unlessNull(value: string, present: Code): Code {
  return [`${value} == null`, {
    kind: "hanging",
    flat: [" ? null : ", present],
    lines: ["? null", [": ", present]],
  }];
}

export function arrow(parameter: string, body: Code): Code {
  return [`(${parameter}) =>`, {
    kind: "hanging",
    flat: [" ", body],
    lines: [body],
  }];
}

export function constant(name: string, value: Code): Code {
  return [`const ${name} = `, value, ";"];
}

export function returning(value: Code): Code {
  return ["return ", value, ";"];
}
