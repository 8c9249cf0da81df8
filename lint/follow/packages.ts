/** `npm:postgres@3` is `postgres`, and `https://deno.land/x/sqlite3@0.9/mod.ts` is `deno.land/x/sqlite3`. */
export function packageOf(specifier: string): string {
  const hosted = /^https:\/\/(deno\.land\/x\/\w+)/.exec(specifier);
  if (hosted) return hosted[1];
  const bare = specifier.replace(/^(?:npm:|jsr:)\/?|^https:\/\/esm\.sh\//, "");
  return /^(?:@[^/]+\/)?[^/@]*/.exec(bare)![0];
}

/** The packages that a script's text imports or requires. */
export function importsIn(text: string): string[] {
  const imports = text.matchAll(
    /\b(?:from|import|require)\s*\(?\s*["']([^"'\n]+)["']/g,
  );
  return Array.from(imports, ([, specifier]) => packageOf(specifier));
}
