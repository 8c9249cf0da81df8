import { parseType } from "../../../../core/types/parse_type.ts";
import { membersOf, type TsType } from "../../../../core/types/ts_type.ts";
import type { Random } from "../../generate/random.ts";
import type { InputGrammar } from "../../grammar/grammar.ts";
import type { Trial } from "../trial.ts";

const PLAIN = {
  texts: ["a", "b", "a", "A", ""],
  numbers: [0, 1, 2],
  bigints: [0n, 1n, 2n],
  times: [Date.UTC(2020, 0, 1), Date.UTC(2021, 5, 30, 12, 30, 0, 500)],
  bytes: [[97], [97, 98]],
  lengths: [1, 2, 3],
};

const EDGES: typeof PLAIN = {
  texts: [
    "",
    " ",
    "it's",
    'a"b',
    "a\\b",
    "{a,b}",
    "NULL",
    "null",
    "é😀",
    "$1 ?",
    "1",
    "a\nb",
  ],
  numbers: [NaN, Infinity, -Infinity, -0, -1, 0.5, 2 ** 31, 2 ** 53 - 1, 1e21],
  bigints: [-1n, 2n ** 31n, 2n ** 53n + 1n],
  times: [0, -1, Date.UTC(1900, 0, 1), Date.UTC(9999, 11, 31)],
  bytes: [[], [0], [255, 0, 39, 92]],
  lengths: [0],
};

/** Arguments of a trial's types. `edginess` is the chance that each is one at the edge of its type. */
export function someValues(
  { params, suits }: Trial,
  edginess: number,
  random: Random,
): Record<string, unknown> {
  function valueOf(type: TsType, suited?: InputGrammar): unknown {
    const isEdge = random.chance(edginess);
    const pool = isEdge ? EDGES : { ...PLAIN, ...suited };
    switch (type.kind) {
      case "literal":
        return type.value;
      case "union":
        return valueOf(random.pick(membersOf(type)), suited);
      case "array": {
        const length = random.pick(pool.lengths);
        return Array.from({ length }, () => valueOf(type.element, suited));
      }
      case "tuple":
        return type.elements.map((element) => valueOf(element, suited));
      case "object":
        return Object.fromEntries(type.fields.map(({ name, type }) => [
          name,
          valueOf(type, suits[name.replace(/.*\$/, "")]),
        ]));
      case "dictionary":
        return { a: valueOf(type.value) };
      case "named":
        if (type.text === "Date") return new Date(random.pick(pool.times));
        if (type.text === "Uint8Array") {
          return new Uint8Array(random.pick(pool.bytes));
        }
        break;
      case "keyword":
        switch (type.name) {
          case "string":
            return random.pick(pool.texts);
          case "number":
            return random.pick(pool.numbers);
          case "bigint":
            return random.pick(pool.bigints);
          case "boolean":
            return random.chance(0.5);
          case "null":
            return null;
          case "undefined":
            return undefined;
          case "unknown":
          case "any": {
            if (isEdge && random.chance(0.5)) {
              return random.pick([null, undefined]);
            }
            const declared = random.pick(suited?.declared ?? ["string"]);
            return valueOf(parseType(declared), suited);
          }
        }
    }
    throw new Error(`No value is known for the type ${JSON.stringify(type)}.`);
  }
  return valueOf(params) as Record<string, unknown>;
}

/** Every value inside a value that is not an array or a plain object. */
export function leavesOf(value: unknown): unknown[] {
  return Array.isArray(value) || value?.constructor === Object
    ? Object.values(value as object).flatMap(leavesOf)
    : [value];
}
