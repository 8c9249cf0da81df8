import type { Driver, DriverOptions } from "../config/connection.ts";
import { OID } from "../postgres/tree/oids.ts";
import { GEOMETRIC, MULTIRANGES, RANGES } from "./decodings.ts";

/**
 * How a driver sends values. tests/drivers/parameters_test.ts checks these against the drivers.
 *
 * The keys of its tables are `ValueKind`s, `undefined`, and those with `[]` for an array of them.
 */
export interface Encoding {
  /** The driver, as a message names it. */
  name: string;
  /** The OID of the Postgres type that it declares for a kind of value. The rest, and null, have none. */
  declares?: Record<string, number>;
  /** The kinds of value that it declares on only some of the drivers that it runs on. They are checked as with no driver. */
  mayDeclare?: string[];
  /** It declares a number as `int4`, `int8` or `float8`, by its size. */
  sizesNumbers?: true;
  /** The values that it cannot send at all, with what to do. */
  refuses?: Record<string, string>;
  /** For untyped values, the space-separated SQL types that cannot read what it writes. */
  garbles?: Record<string, string>;
  /** For a JSON parameter it encodes a string too, which then is a JSON string, whatever its text. */
  encodesStrings?: true;
  /** It can write a bigint inside JSON, where `JSON.stringify` throws. */
  writesBigints?: true;
}

/** In `Encoding.garbles`, an array of a type that is not built in. Any other is `array`. */
export const CUSTOM_ARRAY = "custom[]";

/** In `Encoding.garbles`, the domains over these types, and not the types themselves. */
export function domainsOver(types: string): string {
  return types.replace(/\S+/g, "domain:$&");
}

const NUMBERS = "int2 int4 int8 float4 float8 numeric money oid";
const TEXTS = "text varchar bpchar name citext xml";
const DATES = "date timestamp timestamptz";
const TIMES = "time timetz";
/** Their text has a strict form of its own. */
const FORMED =
  `inet cidr macaddr macaddr8 ${GEOMETRIC} ${RANGES} ${MULTIRANGES}`;
const CODES = `uuid ${FORMED}`;
const JSONS = "json jsonb";

const JSON_DOMAINS = domainsOver(JSONS);
const ARRAY_DOMAINS = domainsOver(`array ${CUSTOM_ARRAY}`);

/** The text of these values is of no use to these types, whoever writes it. */
const NEVER = {
  number: `${TIMES} ${CODES} ${domainsOver(DATES)}`,
  bigint: `${DATES} ${TIMES} ${CODES}`,
  boolean: `${NUMBERS} ${DATES} ${TIMES} ${CODES} interval`,
  date: `${CODES} interval`,
  bytes: `${FORMED} interval`,
  object: `${CODES} interval`,
};

function garbles(...tables: Record<string, string>[]): Record<string, string> {
  const all: Record<string, string> = { ...NEVER };
  for (const [kind, types] of tables.flatMap(Object.entries)) {
    all[kind] = `${all[kind] ?? ""} ${types}`.trim();
  }
  return all;
}

function garbling(
  encoding: Encoding,
  ...more: Record<string, string>[]
): Encoding {
  return { ...encoding, garbles: garbles(encoding.garbles ?? {}, ...more) };
}

/** These write each value by its kind alone, and do not ask what type the statement wants. */
const BY_KIND = {
  number: DATES,
  date: JSONS,
  bytes: JSONS,
  array: `${JSONS} ${GEOMETRIC}`,
};
/** They write an instance as JSON, quotes and all. */
const INSTANCES = {
  instance: `${NUMBERS} ${TEXTS} ${CODES} bytea array ${CUSTOM_ARRAY}`,
};
/** These ask, and write each value for its type. */
const BY_TYPE = { bytes: "uuid" };
/** For a type that they do not know they call `toString`, which only our client makes right. */
const TO_STRING = { bytes: TEXTS };
/** They write `[1, 2]` as `{1,2}`, where `toString` would give a point. */
const IN_BRACES = { array: GEOMETRIC };
const OBJECTS_TO_STRING = {
  object: `${TEXTS} ${JSON_DOMAINS}`,
  array: ARRAY_DOMAINS,
};

const PG: Encoding = {
  name: "pg",
  garbles: garbles(BY_KIND, INSTANCES, { date: TIMES }),
};

const INFERRED = { boolean: OID.bool, bytes: OID.bytea, bigint: OID.int8 };

/** postgres.js writes whatever is not `true` as false, and takes bytes only from bytes or a string. */
const UNCONVERTED = {
  string: "bool",
  number: "bool bytea",
  instance: "bool bytea",
};

const POSTGRES_JS_3: Encoding = {
  name: "postgres.js",
  declares: { ...INFERRED, date: OID.timestamptz },
  garbles: garbles(BY_TYPE, UNCONVERTED, {
    array: JSON_DOMAINS,
    instance: `array ${CUSTOM_ARRAY}`,
  }),
  encodesStrings: true,
};

const POSTGRES_JS_4: Encoding = {
  name: "postgres.js",
  garbles: garbles(BY_TYPE, IN_BRACES, { date: TIMES, bigint: JSONS }),
  encodesStrings: true,
};

/** Version 4 with `infer: true`. */
const POSTGRES_JS_INFERRING: Encoding = {
  ...POSTGRES_JS_4,
  declares: POSTGRES_JS_3.declares,
  garbles: garbles(BY_TYPE, IN_BRACES, UNCONVERTED),
};

const BUN: Encoding = {
  name: "Bun",
  declares: INFERRED,
  sizesNumbers: true,
  garbles: garbles(BY_TYPE, {
    number: DATES,
    date: JSON_DOMAINS,
    array: JSON_DOMAINS,
    instance: "bytea",
  }),
  encodesStrings: true,
};

/** Only what fails both on pg and on postgres.js 3, with the serializers that Drizzle gives it. */
const DRIZZLE: Encoding = {
  name: "Drizzle",
  mayDeclare: Object.keys(INFERRED),
  garbles: {
    ...garbles({ ...BY_KIND, array: JSONS }, {
      date: TIMES,
      instance: `bytea array ${CUSTOM_ARRAY}`,
    }),
    // Postgres has a cast from the `bool` that postgres.js declares.
    boolean: NEVER.boolean.replace("int4 ", ""),
  },
};

const refusing = (kinds: string, advice: string): Record<string, string> =>
  Object.fromEntries(kinds.split(" ").map((kind) => [kind, advice]));

const AS_TEXT = "Pass it as text, such as JSON.stringify(value).";

/** What to do with each kind of value that a SQLite driver may refuse. */
const SQLITE_ADVICE = {
  undefined: "Write ?? null after it.",
  boolean: "Pass Number(value).",
  bigint: "Pass Number(value), or String(value) if it may be past 2^53.",
  date: "Pass value.toISOString().",
  array: AS_TEXT,
  object: AS_TEXT,
  instance: AS_TEXT,
};

function sqliteRefusing(
  name: string,
  ...kinds: (keyof typeof SQLITE_ADVICE)[]
): Encoding {
  const entries = kinds.map((kind) => [kind, SQLITE_ADVICE[kind]]);
  return { name, refuses: Object.fromEntries(entries) };
}

const OUR_SQLITE_CLIENT = sqliteRefusing(
  "SQLite",
  "array",
  "object",
  "instance",
);

/**
 * What each throws on as the value of a placeholder. tests/drivers/sqlite_parameters_test.ts checks these.
 * An `instance` may be a typed array, which is sent as a blob. expo-sqlite on Android takes any value.
 */
const SQLITE_DRIVERS: Partial<Record<Driver, Encoding>> = {
  "node-sqlite": sqliteRefusing(
    "node:sqlite",
    "undefined",
    "boolean",
    "date",
    "array",
    "object",
  ),
  // It takes an array's elements for values.
  "better-sqlite3": sqliteRefusing(
    "better-sqlite3",
    "boolean",
    "date",
    "object",
  ),
  "bun-sqlite": sqliteRefusing("bun:sqlite", "date", "array", "object"),
  // A Durable Object's storage turns the rest of what D1 refuses into text or null.
  "d1": sqliteRefusing("Cloudflare's SQLite", "bigint"),
  // On a local file it throws on objects too, but to a server it sends their `toString()`.
  "libsql": sqliteRefusing("libSQL", "undefined"),
};

/** It takes an array of numbers for bytes. */
const D1 = sqliteRefusing("D1", "undefined", "bigint", "date", "object");

const DRIVERS: Partial<Record<Driver, Encoding>> = {
  "pg": PG,
  "drizzle": DRIZZLE,
  "pglite": {
    name: "PGlite",
    writesBigints: true,
    garbles: garbles(BY_TYPE, {
      string: "bytea",
      number: "bytea",
      bigint: "bytea bool",
      boolean: "bytea",
      date: `${TIMES} ${JSON_DOMAINS}`,
      bytes: JSON_DOMAINS,
      array: JSON_DOMAINS,
      instance: `bytea ${DATES} array`,
    }),
  },
  "slonik": {
    ...PG,
    name: "Slonik",
    refuses: {
      undefined: "Write ?? null after it.",
      date: "Wrap it in sql.timestamp(…) or sql.date(…).",
      bytes: "Wrap it in sql.binary(…).",
      array: "Wrap it in sql.array(…).",
      object: "Wrap it in sql.jsonb(…).",
      instance: "Pass it as a string.",
    },
  },
  "prisma": { name: "Prisma", writesBigints: true, garbles: garbles(BY_KIND) },
  "deno-postgres": {
    name: "@db/postgres",
    garbles: garbles(BY_KIND, INSTANCES, {
      date: TIMES,
      bytes: "uuid",
    }),
  },
};

/** What is known of the way that a query's values reach its driver. */
export interface Route extends DriverOptions {
  /** Whose tag it is: that of `@safeql/client`, which evens drivers out, or the driver's own. */
  tag?: "client" | "driver";
  /** They are bound to what a `prepare` returns, which D1 has and a Durable Object lacks. */
  isPrepared?: boolean;
}

/**
 * How a driver sends values: in each way that it might, if its version is not known. There are none
 * where we have not measured it. Finding the `route` reads files, and most drivers need none.
 */
export function encodingsOf(driver: Driver, route: () => Route): Encoding[] {
  switch (driver) {
    case "postgres-js": {
      const { version, ...rest } = route();
      return (version ? [version] : [4, 3]).map((it) => postgresJs(it, rest));
    }
    case "bun":
      return [
        route().tag === "client"
          ? garbling(BUN, IN_BRACES, { date: TIMES })
          : garbling(BUN, { array: `${CUSTOM_ARRAY} ${ARRAY_DOMAINS}` }),
      ];
    case "pglite":
      return [
        route().tag === "client"
          ? garbling(DRIVERS.pglite!, IN_BRACES)
          : garbling(DRIVERS.pglite!, TO_STRING, OBJECTS_TO_STRING, {
            date: domainsOver(DATES),
          }),
      ];
    // Before 7, Prisma's own engine declares types.
    case "prisma":
      return (route().version ?? 7) < 7 ? [] : [DRIVERS.prisma!];
    // It writes each value into the SQL as a literal, so the statement has no parameters.
    case "pg-promise":
      return [];
    default:
      return DRIVERS[driver] ? [DRIVERS[driver]] : sqlite(driver, route());
  }
}

function postgresJs(version: number, route: Route): Encoding {
  const encoding = version < 4
    ? POSTGRES_JS_3
    : route.infer
    ? POSTGRES_JS_INFERRING
    : POSTGRES_JS_4;
  if (route.tag === "client") {
    return version < 4
      ? {
        ...garbling(encoding, IN_BRACES),
        declares: { ...encoding.declares, "date[]": 1185 },
      }
      : encoding;
  }
  const refuses = {
    ...!route.undefinedAsNull && refusing(
      "undefined",
      "Write ?? null after it. If the connection sets transform.undefined, add driverOptions: { undefinedAsNull: true } to the config.",
    ),
    ...version < 4 && refusing(
      "boolean[] bytes[] bigint[] date[]",
      "Version 3 declares such an array as one of its elements. Wrap it in sql.array(…).",
    ),
  };
  const arrays = encoding === POSTGRES_JS_INFERRING &&
    { "boolean[]": 1000, "bytes[]": 1001, "bigint[]": 1016, "date[]": 1185 };
  return {
    ...garbling(encoding, TO_STRING, version < 4 ? OBJECTS_TO_STRING : {}),
    refuses,
    declares: { ...encoding.declares, ...arrays },
  };
}

/** A tag of the user's own making may convert values, so nothing is held against it. */
function sqlite(driver: Driver, { tag, isPrepared }: Route): Encoding[] {
  if (tag === "client") return [OUR_SQLITE_CLIENT];
  if (driver === "d1" && isPrepared) return [D1];
  const encoding = tag === "driver" && SQLITE_DRIVERS[driver];
  return encoding ? [encoding] : [];
}
