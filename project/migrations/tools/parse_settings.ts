import stripJsonComments from "strip-json-comments";

/** A tool's JSON file, which may have comments. A broken one is its own tool's to report, and says nothing to us. */
export function parseSettings(text: string): Record<string, unknown> {
  try {
    return Object(
      JSON.parse(stripJsonComments(text, { trailingCommas: true })),
    );
  } catch (error) {
    if (error instanceof SyntaxError) return {};
    throw error;
  }
}

/** The `key = value` lines of a TOML or properties file, under each heading in turn. Those before the first have `""`. */
export function parseTables(
  text: string,
): [heading: string, values: Record<string, string>][] {
  const tables: ReturnType<typeof parseTables> = [["", {}]];
  for (const line of text.split(/\r\n?|\n/)) {
    const heading = /^\s*\[+\s*([^\]]*?)\s*\]/.exec(line)?.[1];
    const [, key, double, single, bare] =
      /^\s*([\w.:-]+)\s*=\s*(?:"([^"]*)"|'([^']*)'|(.*))/.exec(line) ?? [];
    if (heading) tables.push([heading, {}]);
    else if (key) tables.at(-1)![1][key] = double ?? single ?? bare.trim();
  }
  return tables;
}
