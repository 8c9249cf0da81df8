import { printInQuotes, type Quote } from "@safeql/core/internal/types";
import type { PluginResolvedTarget } from "@safeql/plugin-utils";
import { literalValue } from "./fits_type.ts";

/** How a file imports zod. */
export interface Zod {
  name: string;
  /** `zod/mini` has functions where zod has methods. */
  mini: boolean;
  /** The one around its name in the import. */
  quote: Quote;
}

const SCHEMAS = new Map([
  ...[
    "string",
    "number",
    "bigint",
    "boolean",
    "null",
    "undefined",
    "unknown",
    "never",
  ]
    .map((name): [string, string] => [name, `${name}()`]),
  ["any", "unknown()"],
  ["void", "unknown()"],
  ["Date", "date()"],
  ["Buffer", "instanceof(Buffer)"],
  ["Uint8Array", "instanceof(Uint8Array)"],
]);

/** The source text of a schema that takes exactly this type. */
export function zodText(target: PluginResolvedTarget, zod: Zod): string {
  const z = zod.name;
  switch (target.kind) {
    case "type":
      return `${z}.${SCHEMAS.get(target.value) ?? `custom<${target.value}>()`}`;
    case "literal":
      return `${z}.literal(${literalText(target.value, zod)})`;
    case "array":
      return `${z}.array(${zodText(target.value, zod)})`;
    case "object": {
      const fields = target.value.map(([name, type]) =>
        zodField(name, type, zod)
      );
      return `${z}.object({${fields.length ? ` ${fields.join(", ")} ` : ""}})`;
    }
    case "union":
      return unionText(target.value, zod);
  }
}

export function zodField(
  name: string,
  type: PluginResolvedTarget,
  zod: Zod,
): string {
  // Unless it is computed, a `__proto__` key sets the prototype.
  const key = name === "__proto__"
    ? `[${quoted(name, zod)}]`
    : /^[A-Za-z_$][\w$]*$/.test(name)
    ? name
    : quoted(name, zod);
  return `${key}: ${zodText(type, zod)}`;
}

function unionText(members: PluginResolvedTarget[], zod: Zod): string {
  const z = zod.name;
  if (members.length === 1) return zodText(members[0], zod);
  const present = members.filter((it) => it.value !== "null");
  if (present.length < members.length) {
    const inner = unionText(present, zod);
    return zod.mini ? `${z}.nullable(${inner})` : `${inner}.nullable()`;
  }
  const labels = members.flatMap((it) =>
    it.kind === "literal" && /^['"]/.test(it.value)
      ? [literalText(it.value, zod)]
      : []
  );
  if (members.length === 0) return `${z}.never()`;
  return labels.length === members.length
    ? `${z}.enum([${labels.join(", ")}])`
    : `${z}.union([${members.map((it) => zodText(it, zod)).join(", ")}])`;
}

function literalText(source: string, zod: Zod): string {
  return /^['"]/.test(source)
    ? quoted(String(literalValue(source)), zod)
    : source;
}

function quoted(value: string, { quote }: Zod): string {
  return printInQuotes({ kind: "literal", value }, quote);
}
