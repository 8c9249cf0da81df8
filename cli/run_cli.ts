import { resolve } from "node:path";
import process from "node:process";
import { timed } from "@safeql/adapters/internal/debug";
import { SetupError } from "@safeql/core/internal/describe";
import { COMMANDS } from "./command_table.ts";
import manifest from "./deno.json" with { type: "json" };
import { commandHelp, overview } from "./help.ts";
import type { ExitCode } from "./run/invocation.ts";
import { parseCommandLine } from "./parse_command_line.ts";
import { printSetupError } from "./report/print_setup_error.ts";

/** Runs a command line, and ends the process with its exit code. */
export async function runCli(args: string[]): Promise<never> {
  // A reader that has seen enough, such as `head`, is no error.
  process.stdout.on("error", () => {});
  let code: ExitCode;
  try {
    code = await timed("total", () => dispatch(args));
  } catch (error) {
    code = 2;
    if (error instanceof SetupError) printSetupError(error, process.cwd());
    else if (/^(NotCapable|PermissionDenied)$/.test((error as Error)?.name)) {
      console.error((error as Error).message);
    } else {console.error(
        "safeql failed. Please report this as a bug:\n",
        error,
      );}
  }
  // A config or a plugin may have left a connection open, so the process is ended once its output is out.
  await Promise.all(
    [process.stdout, process.stderr].map((stream) =>
      new Promise((done) => stream.write("", done))
    ),
  );
  return process.exit(code);
}

async function dispatch(args: string[]): Promise<ExitCode> {
  const request = parseCommandLine(args);
  if (request.kind === "version") console.log(manifest.version);
  if (request.kind === "help") {
    console.log(request.command ? commandHelp(request.command) : overview());
  }
  if (request.kind !== "run") return 0;

  const { command, operands, flags } = request;
  const cwd = process.cwd();
  if (flags["env-file"] !== undefined) {
    const { readEnvFile, supplyEnv } = await import(
      "@safeql/project/internal"
    );
    supplyEnv(readEnvFile(resolve(cwd, flags["env-file"])));
  }
  return await (await COMMANDS[command].load()).run({ operands, flags, cwd });
}
