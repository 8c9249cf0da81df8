import { resolve } from "node:path";
import process from "node:process";
import { timed } from "@safeql/adapters/internal/debug";
import { SetupError } from "@safeql/core/internal/describe";
import { divertStdout, readEnvFile, supplyEnv } from "@safeql/project/internal";
import { COMMANDS } from "./command_table.ts";
import manifest from "./deno.json" with { type: "json" };
import { commandHelp, overview } from "./help.ts";
import type { ExitCode } from "./run/invocation.ts";
import { parseCommandLine } from "./parse_command_line.ts";
import { flushOutput, OutputError, printLine } from "./report/output.ts";
import { printSetupError } from "./report/print_setup_error.ts";

/** Runs a command line, and ends the process with its exit code. */
export async function runCli(args: string[]): Promise<never> {
  // For good, since a config's timer may print at any time. Our own output goes through `print`.
  divertStdout();
  // There is nowhere left to say that this has failed.
  process.stderr.on("error", () => {});
  let code: ExitCode = 2;
  try {
    code = await timed("total", () => dispatch(args)).catch(printFailure);
    await flushOutput();
  } finally {
    // A config or a plugin may have left a connection open. And on Deno, a full standard error throws.
    process.exit(code);
  }
}

function printFailure(error: unknown): ExitCode {
  if (error instanceof SetupError || error instanceof OutputError) {
    printSetupError(error, process.cwd());
  } else if (/^(NotCapable|PermissionDenied)$/.test((error as Error)?.name)) {
    console.error((error as Error).message);
  } else console.error("safeql failed. Please report this as a bug:\n", error);
  return 2;
}

async function dispatch(args: string[]): Promise<ExitCode> {
  const request = parseCommandLine(args);
  if (request.kind === "version") printLine(manifest.version);
  if (request.kind === "help") {
    printLine(request.command ? commandHelp(request.command) : overview());
  }
  if (request.kind !== "run") return 0;

  const { command, operands, flags } = request;
  const cwd = process.cwd();
  if (flags["env-file"] !== undefined) {
    supplyEnv(readEnvFile(resolve(cwd, flags["env-file"])));
  }
  return await (await COMMANDS[command].load()).run({ operands, flags, cwd });
}
