/**
 * The `safeql` command. Run it with `--help` for its subcommands.
 *
 * @module
 */
import process from "node:process";
import { runCli } from "./run_cli.ts";

await runCli(process.argv.slice(2));
