import { sql } from "slonik";
import { z } from "zod";

sql.type(z.object({ user_id: z.number(), role: z.enum(["admin", "member"]), tags: z.array(z.string()), settings: z.unknown().nullable(), "a b": z.number(), ["__proto__"]: z.object({ n: z.number().nullable() }) }))`select user_id, role, tags, settings, 1 as "a b", json_build_object('n', age) as "__proto__" from users`;
sql.type(z.object({ name: z.string().min(1), age: z.number().nullable() }).strict())`select name, age from users`;
const Row = z.object({
  // Kept.
  name: z.string().email(),
  age: z.number().nullable(),
});
sql.type(Row)`select name, age from users`;
sql.type(z.object({ name: z.string() }))`select name from users`;
