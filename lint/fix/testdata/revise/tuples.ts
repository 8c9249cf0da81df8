import { type Person, rows } from "./lib/models.ts";

rows<[{ id: string }]>`select 1 as id`;
rows<[] | [{ id: string }]>`select id from users limit 1`;
rows<[Person]>`select id from users limit 1`;
rows<[Person]>`select id from users`;
