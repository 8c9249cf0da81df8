import postgres3 from "npm:postgres@3.4.11";
import postgres4 from "npm:postgres@^4";

const three = postgres3(), four = postgres4();

export function run(on: boolean, dates: Date[], bio: string | undefined) {
  three<{ v: boolean }>`select ${on} as v`;
  four<{ v: string }>`select ${on} as v`;
  three`delete from users where born = any(${dates})`; // invalidQuery dates ~ sql.array
  four`delete from users where born = any(${dates})`;
  three`insert into boxes values (${["a"]})`; // invalidQuery ["a"] ~ ::text[]
  three`insert into boxes values (${["a"]}::text[])`;
  three.begin((sql) => sql<{ v: boolean }>`select ${on} as v`);
  four`update users set bio = ${bio}`; // invalidQuery bio ~ cannot send undefined
}
