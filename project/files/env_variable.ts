import process from "node:process";

export function envVariable(name: string): string | undefined {
  try {
    return process.env[name];
  } catch {
    // Deno was run without permission to read it.
    return undefined;
  }
}
