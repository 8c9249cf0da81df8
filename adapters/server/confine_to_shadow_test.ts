import assert from "node:assert/strict";
import { confineToShadow } from "./confine_to_shadow.ts";

Deno.test("settings are turned to the shadow database", () => {
  for (
    const [sql, expected] of [
      [
        'ALTER DATABASE "my app" SET search_path TO a, b',
        'alter database "s" SET search_path TO a, b',
      ],
      [
        "alter role app set search_path = a",
        'alter role app  in database "s" set search_path = a',
      ],
      [
        "alter user app in database prod reset all",
        'alter user app  in database "s" reset all',
      ],
    ]
  ) assert.equal(confineToShadow(sql, "s"), expected);
});

Deno.test("what reaches beyond the shadow database is not run", () => {
  for (
    const sql of [
      "DROP /* old */ DATABASE IF EXISTS prod",
      "create database prod",
      "alter database prod rename to old",
      "alter database prod set tablespace slow",
      "alter role app password 'new'",
      "drop user app",
      "alter system set work_mem = 1",
      "revoke connect, temp on database prod from public",
      "create subscription s connection 'x' publication p",
    ]
  ) assert.equal(confineToShadow(sql, "s"), undefined, sql);
});

Deno.test("everything else is left as it is", () => {
  for (
    const sql of [
      "create role app",
      "drop user mapping for app server far",
      "grant select on database to app",
      "grant select on database.t to app",
      "comment on table t is 'drop database prod'",
      "alter table database set schema app",
    ]
  ) assert.equal(confineToShadow(sql, "s"), sql);
});
