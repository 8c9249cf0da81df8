import { db, pool } from "./lib/db.ts";

export function certain(x: string) {
  pool.query("select id from usres where " + x); // invalidQuery usres
  pool.query(`select ${x} from usres`); // invalidQuery usres
  pool.query(`select id from users ${x} join temas on true`); // invalidQuery temas
  pool.query(`select id from users, public.temas t ${x}`); // invalidQuery public.temas
  pool.query(`update usres set ${x} where id = $1`, [1]); // invalidQuery usres
  pool.query(`insert into usres (${x}) values (${x})`); // invalidQuery usres
  pool.query(`delete from usres ${x}`); // invalidQuery usres
  pool.query(`with a as (select ${x} from usres) select * from a`); // invalidQuery usres
  pool.query(`select nmae from users where ${x}`); // invalidQuery nmae
  pool.query(`select id from users where nmae = '${x}' order by ${x} ${x}`); // invalidQuery nmae
  pool.query(`select u.nmae from users u ${x}`); // invalidQuery u.nmae
  pool.query(`insert into users (nmae) ${x} select 1`); // invalidQuery nmae
  pool.query(`update users set nmae = 1, ${x}`); // invalidQuery nmae
  pool.query(`select id form users where id = 1 and ${x}`); // invalidQuery users ~ syntax error
  db.prepare("select id from usres where " + x); // invalidQuery usres
  db.prepare(`select nmae from users where name like '%${x}%' limit ${x}`); // invalidQuery nmae
  db.prepare(`update or ignore usres set ${x}`); // invalidQuery usres
  db.prepare(`update users set nmae = 1, ${x}`); // invalidQuery nmae
}

export function uncertain(x: string, n: number) {
  pool.query(x); // skipped
  pool.query(`select id from users where ${x}`, [1, 2]); // skipped
  pool.query(`select title from users ${x}`); // skipped
  pool.query(`select t.title from users ${x}`); // skipped
  pool.query(`select t.title from users u ${x} where t.id = 1`); // skipped
  pool.query(`select ${x} from users order by total`); // skipped
  pool.query(`select s.total from (select ${x} from users) s`); // skipped
  pool.query(`select id from events_${x}`); // skipped
  pool.query(`select id from events_${n}`); // skipped
  pool.query(`select id from "${x}" where nmae = 1`); // skipped
  pool.query(`select id from ${x}.events`); // skipped
  pool.query(`${x} select id from recent`); // skipped
  pool.query(`with ${x} select id from recent`); // skipped
  pool.query(`with a as (select 1), ${x} select id from recent, a`); // skipped
  pool.query(`select id from hourly where id = {id:UUID} ${x}`); // skipped ~ ClickHouse
  pool.query(`select id from hourly where name = '{id:UUID}' ${x}`); // invalidQuery hourly
  pool.query(`with recent as (${x}) select total from recent`); // skipped
  pool.query(`select 1 from users, lateral (with recursive up as (${x}) select 1 from up) a`); // skipped
  pool.query(`select 1 from (with up as (${x}) select 1 from up, usres) a`); // invalidQuery usres
  pool.query(`with update as (update users set ${x} returning *) select 1 from update u`); // skipped
  pool.query(`insert into users (name) with named (a) as (${x}) select a from named`); // skipped
  pool.query(`select extract(year from born), a is distinct from b from users ${x}`); // skipped
  pool.query(`select n from generate_series(1, 2) n, lateral unnest(${x}) for update of n`); // skipped
  pool.query(`select id from users where id ${x} 1`); // skipped
  pool.query(`select id from users where (id = 1 ${x}`); // skipped
  pool.query(`insert into users (id, name) values (${x}) on conflict (id) do update set ${x}`); // skipped
  pool.query(`update users set name = t.title ${x}`); // skipped
  pool.query(`create table ${x} (id int); insert into made values (1)`); // skipped
  db.prepare(`select ${x} from users where total > 1`); // skipped
  db.prepare(`select value from json_each(${x})`); // skipped

  pool.query(`select id from users limit ${n} offset ${n * 2}`);
  pool.query(`select id from users where now() > now() - interval '${n} days'`);
  pool.query(`select id from users -- ${x}`);
}
