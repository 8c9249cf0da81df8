import { db, type Kind, type Person, rows, sql } from "./lib/models.ts";

interface Own {
  /** The key. */
  id: number;
}
type OwnAlias = { id: string };
type OwnList = { id: number; bio: string }[];
interface Shared {
  id: number;
}
export interface Exported {
  id: number;
}
export type { Listed };
interface Listed {
  id: number;
}

sql<Own>`select id, bio from users as "Own"`;
rows<OwnAlias[]>`select id from users`;
rows<OwnList>`select id, bio from users`;
sql<Person & { name: string }>`select id, name, bio from users`;
rows<Person>`select id from users`;
db.query<{ role: "admin" }>("select role from users");

// These are left as they are.
sql<Shared>`select id, name from users`;
sql<Shared>`select id from users`;
sql<Exported>`select id, name from users`;
sql<Listed>`select id, name from users`;
sql<Person>`select id, name from users`;
sql<Pick<Person, "id">>`select id, name from users`;
sql<{ name: Kind }>`select name from users`;
