declare function sql(strings: TemplateStringsArray): Promise<void>;
declare const other: { sql: typeof sql; unsafe(text: string): void; type(x: 1): typeof sql };
await sql`select nope`;
await other.sql`select nope`;
await other.type(1)`select nope`;
other.unsafe("select nope");
export const text = String.raw`select nope`;
