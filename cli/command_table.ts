import type { ExitCode, Flags, Invocation } from "./run/invocation.ts";

export interface Command {
  summary: string;
  /** How the operands read in the usage line. A command without it takes none. */
  operands?: string;
  flags: { [Name in keyof Flags]?: Flag };
  examples: string[];
  /** Only the command that runs is imported. */
  load(): Promise<{ run(invocation: Invocation): Promise<ExitCode> }>;
}

export interface Flag {
  summary: string;
  /** A name for its value, or the values allowed. A flag without it is a switch. */
  value?: string | string[];
  /** Its value is a whole number, of at least this. */
  least?: number;
}

const PROJECT_FLAGS: Command["flags"] = {
  "config": {
    value: "FILE",
    summary: "Use this config, not the nearest safeql.config.ts",
  },
  "env-file": {
    value: "FILE",
    summary: "Give the config these environment variables",
  },
};
const ENGINE_FLAGS: Command["flags"] = {
  "offline": { summary: "Use pulled schemas in place of servers" },
  "no-cache": { summary: "Neither read nor write the project's cache" },
};
const WATCH: Flag = { summary: "Run again whenever a file changes" };

export const COMMANDS: Record<string, Command> = {
  init: {
    summary: "Write a config for this project",
    flags: {},
    examples: ["safeql init"],
    load: () => import("./commands/init.ts"),
  },
  check: {
    summary: "Check inline SQL and query files against the schema",
    operands: "[paths]",
    flags: {
      "fix": { summary: "Write missing and wrong type annotations" },
      "format": {
        value: ["pretty", "json", "github", "sarif"],
        summary: "How to print findings",
      },
      "watch": WATCH,
      "verbose": { summary: "List the unchecked queries by cause" },
      "max-unchecked": {
        value: "N",
        least: 0,
        summary: "Exit 1 if more than N queries are unchecked",
      },
      "quiet": { summary: "Print errors only, and no warnings" },
      "max-warnings": {
        value: "N",
        least: -1,
        summary: "Exit 1 if there are more than N warnings. -1 is no limit.",
      },
      "update-baseline": {
        summary: "Record today's findings, so that only new ones are reported",
      },
      "no-baseline": { summary: "Also report the recorded findings" },
      ...ENGINE_FLAGS,
      ...PROJECT_FLAGS,
    },
    examples: [
      "safeql check",
      "safeql check src/users.ts --fix",
      "safeql check --update-baseline",
    ],
    load: () => import("./commands/check.ts"),
  },
  generate: {
    summary: "Turn .sql query files into typed functions",
    flags: {
      "check": { summary: "Write nothing, and exit 1 if anything is stale" },
      "watch": WATCH,
      ...ENGINE_FLAGS,
      ...PROJECT_FLAGS,
    },
    examples: ["safeql generate", "safeql generate --check"],
    load: () => import("./commands/generate.ts"),
  },
  describe: {
    summary: "Print a query's parameters, row type and row count",
    operands: "<sql>",
    flags: {
      "format": {
        value: ["pretty", "json"],
        summary: "How to print the description",
      },
      "connection": {
        value: "N",
        summary: "Use the config's Nth connection, not the first",
      },
      ...ENGINE_FLAGS,
      ...PROJECT_FLAGS,
    },
    examples: ['safeql describe "select id, name from users where id = :id"'],
    load: () => import("./commands/describe.ts"),
  },
  format: {
    summary: "Format .sql files and inline SQL",
    operands: "[paths]",
    flags: {
      "check": {
        summary: "Write nothing, and exit 1 if anything would change",
      },
      ...PROJECT_FLAGS,
    },
    examples: ["safeql format", "safeql format sql --check"],
    load: () => import("./commands/format.ts"),
  },
  pull: {
    summary: "Save a live database's schema, for checking offline",
    flags: {
      "check": {
        summary: "Write nothing, and exit 1 if the saved schema has drifted",
      },
      ...PROJECT_FLAGS,
    },
    examples: ["safeql pull", "safeql pull --check"],
    load: () => import("./commands/pull.ts"),
  },
};
