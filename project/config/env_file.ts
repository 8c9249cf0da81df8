import { existsSync, statSync } from "node:fs";
import { dirname, join } from "node:path";
import process from "node:process";
import { parseEnv } from "node:util";
import { readTextFile } from "../files/read_text_file.ts";

/** The `.env` that goes with a config, whether or not it exists. */
export function envFileOf(configFile: string): string {
  return join(dirname(configFile), ".env");
}

/** The variables in the `.env` beside a config. A folder of that name is a Python environment. */
export function envOf(configFile: string): Record<string, string> {
  const file = envFileOf(configFile);
  return existsSync(file) && statSync(file).isFile() ? readEnvFile(file) : {};
}

export function readEnvFile(file: string): Record<string, string> {
  return { ...parseEnv(readTextFile(file).text) } as Record<string, string>;
}

/** Sets the variables that are not set already, and returns a function that unsets them. */
export function supplyEnv(variables: Record<string, string>): () => void {
  const supplied = Object.keys(variables).filter((name) =>
    process.env[name] === undefined
  );
  for (const name of supplied) process.env[name] = variables[name];
  return () => supplied.forEach((name) => delete process.env[name]);
}
