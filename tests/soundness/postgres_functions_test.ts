// Calls every overload of each built-in of which we claim anything, on edge values.
import assert from "node:assert/strict";
import { AGGREGATE_NULLS } from "../../core/postgres/builtins/aggregates.ts";
import { KEEPS_FINITE } from "../../core/postgres/builtins/finite_dates.ts";
import {
  functionBehaviour,
  operatorBehaviour,
} from "../../core/postgres/builtins/functions.ts";
import { PostgresServer, TESTED_VERSIONS } from "../support/postgres_server.ts";
import { postgresDatabase } from "./engines/postgres_database.ts";
import { violation } from "./fit/violation.ts";
import { argumentLists } from "./generate/edge_values.ts";

const TYPE_NAMES = (oids) =>
  `array_to_string(array(select typname from unnest(${oids}) with ordinality as a (id, n)
     join pg_type t on t.oid = a.id order by n), ',')`;

const SCHEMA = `
  create type mood as enum ('calm', 'busy');
  create sequence counter;
  select nextval('counter');
  -- Says whether a statement runs, and whether what it gives may hold a null or an infinity.
  create function outcome(statement text) returns text language plpgsql as $$
  declare found text := 'values'; item record;
  begin
    for item in execute statement loop
      if row_to_json(item)::text ~ '[Nn][Uu][Ll][Ll]|infinity' then found := 'null'; end if;
    end loop;
    return found;
  exception when others then return 'error';
  end $$`;

const entryOf = (name, types) => ({
  builtIn: true,
  name,
  argumentTypes: types ? types.split(",") : [],
});

/** For each overload, its name and a function that writes a call of it. */
async function* overloads(database) {
  const functions = await database.rows(
    `select proname, ${
      TYPE_NAMES("proargtypes")
    }, provariadic <> 0, prokind from pg_proc
     where pronamespace = 'pg_catalog'::regnamespace order by 1, 2`,
  );
  for (const [name, types, variadic, kind] of functions) {
    const entry = entryOf(name, types);
    const spread = variadic === "t" && entry.argumentTypes.at(-1) !== "any";
    const call = (args) =>
      `"${name}"(${
        args.map((arg, i) =>
          spread && i === args.length - 1 ? `variadic ${arg}` : arg
        )
      })`;
    const isClaimed = functionBehaviour(entry) || KEEPS_FINITE.has(name);
    if (kind === "f" ? isClaimed : AGGREGATE_NULLS.has(name)) {
      yield { ...entry, call, isAggregate: kind !== "f" };
    }
    // A VARIADIC "any" takes any number of values, or one array.
    if (
      variadic === "t" && !spread && kind === "f" && functionBehaviour(entry)
    ) {
      const fixed = entry.argumentTypes.slice(0, -1);
      yield { name, call, argumentTypes: [...fixed, "any", "any"] };
      yield {
        name,
        argumentTypes: [...fixed, "_text"],
        call: (args) => call(args.with(-1, `variadic ${args.at(-1)}`)),
      };
    }
  }
  const operators = await database.rows(
    `select oprname, proname, ${TYPE_NAMES("proargtypes")} from pg_operator
     join pg_proc p on p.oid = oprcode order by 1, 3`,
  );
  for (const [name, proname, types] of operators) {
    const entry = entryOf(proname, types);
    if (!operatorBehaviour({ builtIn: true, name }, entry)) continue;
    const call = (args) => `(${args.toSpliced(-1, 0, name).join(" ")})`;
    yield { ...entry, name, call };
  }
}

function statementsOf({ argumentTypes, call, isAggregate }) {
  return argumentLists(argumentTypes).flatMap((args) => {
    if (isAggregate) {
      const [first, ...rest] = args;
      const bare = call([]).slice(0, -1);
      const plain = args.length > 0 ? call(args) : `${bare}*)`;
      const ordered = `${
        call(rest.length > 0 ? [first] : [])
      } within group (order by ${args.at(-1)})`;
      return [plain, ordered].flatMap((
        it,
      ) => [`select ${it}`, `select ${it} where false`])
        .concat(
          ["()", "(rows between 1 preceding and 1 preceding)"].map((frame) =>
            `select ${plain} over ${frame} from (values (1), (2), (3)) v`
          ),
        );
    }
    // As a condition, a call must not prove a null argument to be otherwise.
    const at = args.findIndex((arg) => arg.startsWith("null::"));
    const hidden = `(select (select ${args[at]} from pg_am limit 1) as v) t`;
    return [
      `select ${call(args)} limit 5`,
      ...at < 0 ? [] : [
        `select v from ${hidden} where ${call(args.with(at, "v"))} is not null`,
      ],
    ];
  });
}

for (const version of TESTED_VERSIONS) {
  Deno.test(`Postgres ${version}'s built-ins are null only when we say so`, async () => {
    await using server = await PostgresServer.start(version);
    await using database = await postgresDatabase(server);
    assert.ok(await database.apply(SCHEMA));
    const engine = await database.openEngine();
    const [ran, faults] = [new Map(), []];
    for await (const overload of overloads(database)) {
      const all = statementsOf(overload);
      const outcomes = await database.rows(
        "select outcome(s) from unnest($1::text[]) s",
        [all],
      );
      assert.ok(Array.isArray(outcomes), `${overload.name}: ${outcomes}`);
      const passed = outcomes.some(([outcome]) => outcome !== "error");
      ran.set(overload.name, ran.get(overload.name) || passed);

      const suspects = all.filter((_, i) => outcomes[i][0] === "null");
      const answers = await engine.describe(
        suspects.map((sql) => ({ sql, parameters: [] })),
      );
      for (const [i, answer] of answers.entries()) {
        const { type } = answer.columns[0];
        const { kind, validDate } = type.shape;
        if (type.nullable && kind === "scalar" && !validDate) continue;
        const rows = await database.rows(suspects[i]);
        const fault = violation(answer, rows, "postgres");
        if (fault) faults.push(`${suspects[i]}: ${fault}`);
      }
    }
    await engine.close();
    assert.deepEqual(faults, []);
    assert.ok(ran.size > 300);
    assert.deepEqual([...ran].filter(([, passed]) => !passed), []);
  });
}
