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

type Json = string | number | bigint | Json[] | { [key: string]: Json };
export function store(ledger: { rows: { id?: bigint }[] }, any: { all: Json }, own: { id: bigint; toJSON(): string }) {
  four`update users set prefs = ${ledger}`; // invalidQuery ledger ~ its .rows[…].id first
  four`update users set prefs = ${any}`;
  four`update users set prefs = ${own}`;
}
