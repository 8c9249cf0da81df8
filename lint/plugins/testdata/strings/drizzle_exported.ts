import { orm, sql, users } from "./lib/orm.ts";

await orm.execute(sql`select ${users.fullName} from ${users}`);
await orm.execute(sql`select ${users.stale} from ${users}`); // invalidQuery
