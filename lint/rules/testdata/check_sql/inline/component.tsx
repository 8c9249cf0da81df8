import { sql } from "./lib/db.ts";

export async function Users({ ids }: { ids: number[] }) {
  const rows = await sql<{ name: string }>`select name from users where id = any(${ids})`;
  return <ul onClick={() => sql`delete from users where id = ${rows[0].name}`}>{/* it's a list */}</ul>; // invalidQuery rows[0].name
}
