import { existsSync, rmSync } from "node:fs";
import { join } from "node:path";
import type { SetupError } from "@safeql/core/internal/describe";
import { quoteIdentifier } from "@safeql/core/internal/sql";
import { writeTextFile } from "@safeql/project/internal";

const HEADER =
  "-- What the database has before its first migration. SafeQL applies this to its own copy.\n";

/** What a failure may show to be missing, and the statement that makes it. */
const SUPPLIES: [RegExp, string][] = [
  [/comes from the extension "([^"]+)"/, "create extension if not exists"],
  [/^schema "([^"]+)" does not exist/, "create schema if not exists"],
];

/** A file of our own for the extensions and schemas that a container or a person makes before the migrations run. */
export class SetupFile {
  /** From the project's folder. No file had this name. */
  readonly path: string;
  readonly file: string;
  readonly #statements = new Set<string>();

  constructor(dir: string) {
    let path = "safeql.setup.sql";
    for (let count = 2; existsSync(join(dir, path)); count++) {
      path = `safeql.setup${count}.sql`;
    }
    this.path = path;
    this.file = join(dir, path);
  }

  /** Writes what a failure lacks into the file. False if that is nothing new. */
  supply({ message }: SetupError): boolean {
    const before = this.#statements.size;
    for (const [pattern, opening] of SUPPLIES) {
      const name = pattern.exec(message)?.[1];
      if (name) this.#statements.add(`${opening} ${quoteIdentifier(name)};\n`);
    }
    if (this.#statements.size === before) return false;
    writeTextFile(this.file, HEADER + [...this.#statements].join(""));
    return true;
  }

  discard(): void {
    if (this.#statements.size > 0) rmSync(this.file);
  }
}
