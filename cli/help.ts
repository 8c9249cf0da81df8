import { COMMANDS } from "./command_table.ts";

/** What `safeql --help` prints. */
export function overview(): string {
  const commands = Object.entries(COMMANDS);
  return [
    "Checks SQL against your schema, and gives every query its TypeScript type.",
    "Usage: safeql <command> [flags]",
    `Commands:\n${
      columns(commands.map(([name, { summary }]) => [name, summary]))
    }`,
    `Examples:\n${
      commands.map(([, { examples }]) => `  ${examples[0]}`).join("\n")
    }`,
    "Run `safeql <command> --help` for its flags, and `safeql --version` for the version.\n" +
    "The exit code is 0 when all is well, 1 for findings, and 2 when safeql could not run.",
  ].join("\n\n");
}

/** What `safeql <command> --help` prints. */
export function commandHelp(name: string): string {
  const { summary, operands, flags, examples } = COMMANDS[name];
  const rows = Object.entries(flags).map((
    [flag, { value = [], summary }],
  ): [string, string] => [
    `--${flag} ${[value].flat().join("|")}`,
    summary,
  ]);
  return [
    `${summary}.`,
    `Usage: safeql ${name}${operands ? ` ${operands}` : ""} [flags]`,
    `Flags:\n${columns([...rows, ["--help", "Print this help"]])}`,
    `Examples:\n${examples.map((example) => `  ${example}`).join("\n")}`,
  ].join("\n\n");
}

function columns(rows: [string, string][]): string {
  const width = Math.max(...rows.map(([left]) => left.length));
  return rows.map(([left, right]) => `  ${left.padEnd(width)}  ${right}`).join(
    "\n",
  );
}
