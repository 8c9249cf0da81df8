import { parseArgs } from "node:util";
import { SetupError } from "@safeql/core/internal/describe";
import { nearestName } from "@safeql/core/internal/text";
import { COMMANDS, type Flag } from "./command_table.ts";
import type { Flags } from "./run/invocation.ts";

export type CommandLine =
  | { kind: "help"; command?: string }
  | { kind: "version" }
  | { kind: "run"; command: string; operands: string[]; flags: Flags };

const EVERY_FLAG = new Map(
  Object.values(COMMANDS).flatMap(({ flags }) => Object.entries(flags)),
);

/** Reads the arguments. Throws a `SetupError` that suggests the nearest right word. */
export function parseCommandLine(args: string[]): CommandLine {
  const options = Object.fromEntries(
    [...EVERY_FLAG].map((
      [name, { value }],
    ) => [name, { type: value ? "string" as const : "boolean" as const }]),
  );
  // SQL that opens with a comment looks like a flag, but no flag's name holds a space.
  const isSql = (arg: string): boolean => /^--[^=]*\s/.test(arg);
  const ordered = [
    ...args.filter((arg) => !isSql(arg)),
    ...args.includes("--") ? [] : ["--"],
    ...args.filter(isSql),
  ];
  const { tokens } = parseArgs({
    args: ordered,
    options,
    strict: false,
    allowPositionals: true,
    tokens: true,
  });
  const words = tokens.flatMap((token) =>
    token.kind === "positional" ? [token.value] : []
  );
  const given = tokens.filter((token) => token.kind === "option");
  const has = (...names: string[]): boolean =>
    given.some(({ name }) => names.includes(name));

  if (has("version", "V", "v")) return { kind: "version" };
  const [command, ...operands] = words[0] === "help" ? words.slice(1) : words;
  if (command !== undefined && !Object.hasOwn(COMMANDS, command)) {
    throw unknown("command", command, Object.keys(COMMANDS), "safeql --help");
  }
  if (words[0] === "help" || has("help", "h")) return { kind: "help", command };
  if (command === undefined) {
    if (given.length === 0) return { kind: "help" };
    if (EVERY_FLAG.has(given[0].name)) {
      throw new SetupError(
        "No command was given. Run `safeql --help` for the list.",
      );
    }
    throw unknown(
      "flag",
      given[0].rawName,
      ["--help", "--version"],
      "safeql --help",
    );
  }

  const help = `safeql ${command} --help`;
  const known = new Map<string, Flag>(Object.entries(COMMANDS[command].flags));
  const flags = given.map(({ name, rawName, value }) => {
    const flag = known.get(name);
    if (!flag) {
      throw unknown(
        "flag",
        rawName,
        [...known.keys(), "help"].map((other) => `--${other}`),
        help,
      );
    }
    return [name, valueOf(flag, rawName, value, help)];
  });
  if (operands.length > 0 && !COMMANDS[command].operands) {
    throw new SetupError(
      `${command} takes no paths, but was given "${
        operands[0]
      }". Run \`${help}\`.`,
    );
  }
  return { kind: "run", command, operands, flags: Object.fromEntries(flags) };
}

function valueOf(
  flag: Flag,
  name: string,
  value: string | undefined,
  help: string,
): string | true {
  if (!flag.value) {
    if (value !== undefined) {
      throw new SetupError(`${name} takes no value. Write it alone.`);
    }
    return true;
  }
  if (!value || value.startsWith("--")) {
    throw new SetupError(
      `${name} needs a value: ${name} ${[flag.value].flat().join("|")}`,
    );
  }
  if (Array.isArray(flag.value) && !flag.value.includes(value)) {
    throw unknown(`${name} value`, value, flag.value, help);
  }
  const { least } = flag;
  if (least !== undefined && !(/^-?\d+$/.test(value) && +value >= least)) {
    throw new SetupError(
      `${name} takes a whole number, ${least} or more, not "${value}".`,
    );
  }
  return value;
}

function unknown(
  what: string,
  word: string,
  known: string[],
  help: string,
): SetupError {
  const nearest = nearestName(word, known);
  const next = nearest
    ? `Did you mean "${nearest}"?`
    : `Use one of ${known.join(", ")}, or run \`${help}\`.`;
  return new SetupError(`Unknown ${what} "${word}". ${next}`);
}
