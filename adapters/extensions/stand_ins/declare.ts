// Writes the SQL of stand-ins. A query is only prepared, so all that matters of a function is its signature.
import { STAND_IN_BODY } from "@safeql/core/internal/describe";

/** Takes the place of an extension that has no PGlite build. */
export interface StandIn {
  /** What `CREATE EXTENSION` runs. Without it, the extension is there by name alone. */
  script?: string;
  /**
   * The names that the real extension has, of which `script` may lack some. It is tried on `name` and on
   * `schema.name`; for a table only on the latter, where an absent schema is empty.
   */
  members?: RegExp;
  /** The schema that it must go in. */
  schema?: string;
  requires?: string;
}

/**
 * Each key is one or more names, and each value their overloads, as `(arguments) result`.
 * Where a name is declared, so is every overload of it, or a call could resolve to the wrong one.
 */
export type Signatures = Record<string, string[]>;

function overloads(signatures: Signatures): [string, string, string][] {
  return Object.entries(signatures).flatMap(([names, forms]) =>
    names.trim().split(/\s+/).flatMap((name) =>
      forms.map((form): [string, string, string] => {
        const [, parameters, result] = /^\((.*?)\)(?: (.*))?$/s.exec(form)!;
        return [name, parameters, result];
      })
    )
  );
}

/**
 * Functions that give null, or an empty value of one of `blanks`, which seed rows can put in a NOT NULL
 * column. One with no result is a procedure. None is strict, so nothing is concluded about nulls.
 */
export function functions(
  volatility: "immutable" | "stable" | "volatile",
  signatures: Signatures,
  blanks: string[] = [],
): string {
  return overloads(signatures).map(([name, parameters, result]) => {
    const value = blanks.includes(result)
      ? `''::@extschema@.${result}`
      : "null";
    const returnsValue = result && !/^(?:void|setof)\b/.test(result);
    // Only C can take "any". This function ignores its arguments and gives zero, which suits an integer or void.
    const body = parameters.includes('"any"')
      ? "internal as 'pg_trigger_depth'"
      : result?.startsWith("table")
      // PL/pgSQL lets no column have an argument's name.
      ? `sql as $$${STAND_IN_BODY} select ${
        result.split(",").map((column) =>
          `null::${/(\w+)\)?$/.exec(column)![1]}`
        )
      } where false$$`
      : `plpgsql as $$begin ${returnsValue ? `return ${value};` : ""} end$$`;
    return result
      ? `create function ${name}(${parameters}) returns ${result} ${volatility} language ${body};`
      : `create procedure ${name}(${parameters}) language ${body};`;
  }).join("\n");
}

/** Aggregates that give null. Their arguments have no names. */
export function aggregates(signatures: Signatures): string {
  return overloads(signatures).map(([name, parameters, result]) => `
    ${
    functions("immutable", {
      [`_${name}_step`]: [`(${result}, ${parameters}) ${result}`],
    })
  }
    create aggregate ${name}(${parameters}) (sfunc = _${name}_step, stype = ${result});`)
    .join("\n");
}

const COMPARISONS = [
  ["<", "lt"],
  ["<=", "le"],
  ["=", "eq"],
  [">=", "ge"],
  [">", "gt"],
  ["<>", "ne"],
];

/**
 * A type of its own that takes any text and any modifiers. Drivers know no extension's types, and give
 * their values as text. `qualify` writes the SQL name of the type (for no suffix) and of its functions.
 */
export function textType(qualify: (suffix: string) => string): string {
  const type = qualify("");
  return `
    create type ${type};
    ${internal(`${qualify("_in")}(cstring)`, type, "textin")}
    ${internal(`${qualify("_out")}(${type})`, "cstring", "textout")}
    create function ${qualify("_typmod_in")}(cstring[]) returns integer
      immutable language sql as 'select -1';
    create type ${type} (
      input = ${qualify("_in")}, output = ${qualify("_out")},
      typmod_in = ${qualify("_typmod_in")}, like = pg_catalog.text
    );`;
}

/** Lets a `textType` in the current schema be compared, sorted, grouped and used as a key. */
export function ordering(type: string): string {
  const pair = `(${type}, ${type})`;
  const operators = COMPARISONS.map(([operator, name]) => `
    ${internal(`${type}_${name}${pair}`, "boolean", `bytea${name}`)}
    create operator ${operator} (leftarg = ${type}, rightarg = ${type}, function = ${type}_${name});`);
  const strategies = COMPARISONS.slice(0, 5)
    .map(([operator], index) => `operator ${index + 1} ${operator}`);
  return `${operators.join("")}
    ${internal(`${type}_cmp${pair}`, "integer", "byteacmp")}
    ${internal(`${type}_hash(${type})`, "integer", "hashvarlena")}
    create operator class btree_${type}_ops default for type ${type} using btree
      as ${strategies.join(", ")}, function 1 ${type}_cmp${pair};
    create operator class hash_${type}_ops default for type ${type} using hash
      as operator 1 =, function 1 ${type}_hash(${type});`;
}

function internal(signature: string, result: string, name: string): string {
  return `create function ${signature} returns ${result} immutable strict language internal as '${name}';`;
}
