import { sql, type Tag, type Wrapper } from "./lib/db.ts";

declare const db: { queryOne: Wrapper };
declare const [later, suggested, optional]: Tag[];
declare function using(schema: unknown): Tag;
declare const flag: boolean;
type Named = { name: string };

/* 😀 */ sql`select id, nick, role from users`; // missingTypeAnnotations
sql<{ name: string }>`select id from users`; // incorrectTypeAnnotations
sql<Named>`select name from users`;
sql<Named>`delete from users`; // incorrectTypeAnnotations
sql`select * from "it's"`; // missingTypeAnnotations
sql`select mood, array[mood] as moods from moods`; // missingTypeAnnotations
sql`select 1 as "__proto__", 2 as "a\nb", 3 as "*/", 4`; // missingTypeAnnotations
sql`select id ${flag ? sql`, nick` : sql``} from users`; // missingTypeAnnotations
db.queryOne(sql`select name from users`); // missingTypeAnnotations
db.queryOne?.(sql`select name from users`); // missingTypeAnnotations
using(1)`select name from users`; // missingTypeAnnotations
later`select name from users`; // missingTypeAnnotations
optional`select nick from users`; // missingTypeAnnotations
suggested`select name from users`; // missingTypeAnnotations
