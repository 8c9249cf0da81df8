import process from "node:process";

export function envVariable(name: string): string | undefined {
  try {
    return process.env[name];
  } catch (error) {
    // Deno was run without permission to read it.
    if ((error as Error).name === "NotCapable") return undefined;
    throw error;
  }
}
