import { readFileSync } from "node:fs";
import { join, resolve } from "node:path";
import process from "node:process";
import { fileProblem, SetupError } from "@safeql/core/internal/describe";

/** The parameters of a service, from the user's file or else the system's. Throws a `SetupError` that quotes no value. */
export function readService(
  service: string,
  named: string | undefined,
  key: string,
  projectDir: string,
): [name: string, value: string][] {
  const { APPDATA, HOME, PGSYSCONFDIR } = process.env;
  const home = process.platform === "win32"
    ? APPDATA && join(APPDATA, "postgresql")
    : HOME;
  const own = named
    ? resolve(projectDir, named)
    : home && join(home, ".pg_service.conf");
  const files = [own, PGSYSCONFDIR && join(PGSYSCONFDIR, "pg_service.conf")]
    .filter((file): file is string => !!file);
  for (const file of files) {
    const text = readIfPresent(file, !!named && file === own);
    const parameters = sectionOf(text, service, file);
    if (parameters) return parameters;
  }
  throw new SetupError(
    `The service of ${key} is not defined in ${
      files.join(" or ") || "any file"
    }. Check its name, or set PGSERVICEFILE to the file that has it.`,
  );
}

function readIfPresent(file: string, isRequired: boolean): string {
  try {
    return readFileSync(file, "utf8");
  } catch (error) {
    if ((error as { code?: string }).code === "ENOENT" && !isRequired) {
      return "";
    }
    throw new SetupError(
      `Cannot read the service file: ${fileProblem(error)}`,
      { file },
    );
  }
}

function sectionOf(
  text: string,
  service: string,
  file: string,
): [string, string][] | undefined {
  const lines = text.split(/\r\n?|\n/).map((line) => line.trim());
  const start = lines.findIndex((line) => line.startsWith(`[${service}]`));
  if (start < 0) return undefined;
  const parameters: [string, string][] = [];
  for (let at = start + 1; at < lines.length && lines[at][0] !== "["; at++) {
    if (!lines[at] || lines[at].startsWith("#")) continue;
    const [, name, value] = /^(\w+)=(.*)/.exec(lines[at]) ?? [];
    if (!name || name === "service") {
      throw new SetupError(
        "SafeQL cannot use this line of the service. Write it as name=value, with no LDAP lookup and no other service.",
        { file, line: at + 1, column: 1 },
      );
    }
    parameters.push([name, value]);
  }
  return parameters;
}
