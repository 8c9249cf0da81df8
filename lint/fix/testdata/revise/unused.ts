import { type Kind, type Person, sql } from "./lib/models.ts";

// To take these away would leave a name, or a comment, for the linter to report.
sql<Person>`delete from users`;
sql<{ id: number; kind: Kind }>`select id from users`;
// deno-lint-ignore no-explicit-any
sql<any>`select id from users`;
// deno-lint-ignore no-explicit-any
sql`select * from users` as any;

// Here the override's name means something else.
type TeamId = string;
sql`select id from teams`;
