import { loadBabel } from "../typescript/load_libraries.ts";

/** What a formatter adds, removes or swaps. */
const LAYOUT = /[\s"'\\,;(){}|]+/g;
/** Where a node is, and how it was spelt. */
const SPELLING = /^(?:start|end|loc|extra)$/;

/** Whether a module on disk is the one that we would write, or that one after a formatter such as Prettier. */
export function isSameModule(existing: string, wanted: string): boolean {
  if (existing === wanted) return true;
  // Most stale modules are known by this, and need no parser.
  if (existing.replace(LAYOUT, "") !== wanted.replace(LAYOUT, "")) return false;
  return meaningOf(existing) === meaningOf(wanted);
}

/** A module's syntax tree and comments, as text. */
function meaningOf(text: string): string | undefined {
  try {
    const { program, comments } = loadBabel().parse(text, {
      sourceType: "module",
      attachComment: false,
      plugins: ["typescript"],
    });
    const words = comments?.map(({ value }) => value.replace(/\s+/g, " "));
    return JSON.stringify([program, words], withoutSpelling);
  } catch (error) {
    if (error instanceof SyntaxError) return undefined;
    throw error;
  }
}

function withoutSpelling(
  this: { computed?: boolean },
  key: string,
  value: { type?: string; name?: string; value?: unknown; body?: unknown[] },
): unknown {
  if (SPELLING.test(key)) return undefined;
  // A key may gain or lose its quotes.
  if (key === "key" && !this.computed) return `${value.name ?? value.value}`;
  // A statement that is broken over lines may gain braces.
  if (value?.type === "BlockStatement" && value.body?.length === 1) {
    return value.body[0];
  }
  // Without semicolons, one may stand before a line that opens with a bracket.
  return Array.isArray(value)
    ? value.filter((it) => it?.type !== "EmptyStatement")
    : value;
}
