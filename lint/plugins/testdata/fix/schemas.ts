import { sql } from "slonik";
import { z } from "zod";

sql.type(z.object({}))`select user_id, role, tags, settings, 1 as "a b", json_build_object('n', age) as "__proto__" from users`;
sql.type(z.object({ name: z.string().min(1), age: z.number(), gone: z.date() }).strict())`select name, age from users`;
const Row = z.object({
  // Kept.
  name: z.string().email(),
});
sql.type(Row)`select name, age from users`;
sql.type(z.string())`select name from users`;
