interface Env { DB: D1Database }
interface Note { id: number; body: string }
const env: Env = (globalThis as any).env;
const stars = Math.random() < 2 ? undefined : 1;

await env.DB.prepare("selct 1").run(); // invalidQuery selct
await env.DB.withSession().prepare("selct 1").run(); // invalidQuery selct
await env.DB.exec("select 1; select nope from notes"); // invalidQuery nope
export const typed = ({ DB }: Env) => DB.prepare("selct 1"); // invalidQuery selct
export const untyped = (c: any) => c.env.STORE.prepare("select nope from notes"); // invalidQuery nope

await env.DB.prepare("select body from notes where id = ? and body = ?").bind(1, "a").first();
await env.DB.prepare("select body from notes where id = ?2 or stars = ?1 or edited_at = ?1").bind(1, 2).all();
await env.DB.prepare("select body from notes where id = ?").bind(1, 2).all(); // invalidQuery ~ takes 1 value
await env.DB.prepare("select body from notes where id = ?").all(); // invalidQuery ~ is given 0
await env.DB.prepare("select body from notes where id = :id").bind({ id: 1 }).all(); // invalidQuery
await env.DB.prepare("update notes set stars = ? where id = 0").bind(stars).run(); // invalidQuery stars ~ ?? null
await env.DB.prepare("update notes set stars = ? where id = 0").bind(stars ?? null).run();
await env.DB.prepare("update notes set stars = ? where id = 0").bind(true).run();
await env.DB.prepare("update notes set stars = ? where id = 0").bind(1n).run(); // invalidQuery 1n
await env.DB.prepare("select ? as a").bind(new Date()).run(); // invalidQuery new Date()
const insert = env.DB.prepare("insert into notes (body) values (?)");
await env.DB.batch([insert.bind("a"), env.DB.prepare("select body from notes")]);
await env.DB.batch([insert.bind("a", "b")]); // invalidQuery ~ takes 1 value

await env.DB.prepare("select id, body from notes").first<Note>();
await env.DB.prepare("select id from notes where id = ?").bind(1).first<Note>(); // incorrectTypeAnnotations Note
await env.DB.prepare("select id from notes").all<Note>(); // incorrectTypeAnnotations Note
await env.DB.prepare("select id, body from notes").run<Note>();
await env.DB.prepare("select count(*) as n from notes").first<number>("n");
await env.DB.prepare("select id, body from notes").raw<[number, string]>({ columnNames: true });
const { results } = await env.DB.prepare("select id from notes").all();
results as unknown as Note[]; // incorrectTypeAnnotations Note[]
export {};
