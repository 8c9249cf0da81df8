import assert from "node:assert/strict";
import { cpSync, readdirSync } from "node:fs";
import { relative, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { type Run, ScratchProject } from "./scratch_project.ts";

/**
 * A line with a finding ends in `// messageId underlined text ~ words of the message`, or inside SQL in
 * `-- messageId …`. The last two parts are optional. In place of a message id there may be:
 *
 * - `skipped`, for a query that is counted as unchecked;
 * - `inlined`, for a fault in a fragment that another file imports, which the CLI reports here;
 * - `imports`, for the place in that other file where a linter reports it.
 *
 * A file `x.ts.fixed` holds what fixing makes of `x.ts`.
 */
const MARK =
  /(?:\/\/|--) (invalidQuery|\w+TypeAnnotations|typeInferenceFailed|pluginError|sqlInjection|skipped|inlined|imports)(?: (?!~)(.+?))?(?: ~ (.+?))?\r?$/;

interface Mark {
  place: string;
  kind: string;
  underlined?: string;
  words?: string;
}

/** A finding, as any host gives it. Lines and columns count from 1, in UTF-16 units. */
export interface Reported {
  file: string;
  line: number;
  column: number;
  endLine: number;
  endColumn: number;
  /** `deno lint` has none. */
  messageId?: string;
  message: string;
}

interface DenoDiagnostic {
  filename: string;
  message: string;
  range: Record<"start" | "end", { line: number; col: number }>;
}

/** A copy of a folder of test cases, whose comments say what must be found. */
export class MarkedProject extends ScratchProject {
  constructor(folder: URL) {
    super();
    cpSync(fileURLToPath(folder), this.dir, { recursive: true });
  }

  /** The scripts at the top of the folder. Those further down are only imported. */
  sources(): string[] {
    return readdirSync(this.dir).filter((name) =>
      /(?<!\.d|\.config)\.[mc]?[jt]sx?$/.test(name)
    ).sort();
  }

  /** The scripts that have a `.fixed` twin. */
  fixable(): string[] {
    const names = readdirSync(this.dir);
    return this.sources().filter((name) => names.includes(`${name}.fixed`));
  }

  /** Checks these files with the CLI and with `deno lint`. Both must find what is marked, and no more. */
  async assertMarks(files: string[] = this.sources()): Promise<Reported[]> {
    const [check, lint] = await Promise.all([
      this.cli("check", "--verbose", "--format", "json", ...files),
      this.deno("lint", "--json", ...files),
    ]);
    assert.equal(check.code, 1, check.stderr);
    const reported: Reported[] = JSON.parse(check.stdout);
    this.assertReported("cli", reported, files);

    assert.ok(lint.stdout, lint.stderr);
    const { diagnostics, errors } = JSON.parse(lint.stdout);
    assert.deepEqual(errors, []);
    const linted = diagnostics.map((it: DenoDiagnostic) => this.#fromDeno(it));
    this.assertReported("linter", linted, files);

    const skipped = check.stderr.split("\n").flatMap((line) => {
      const place = /^\S*?([\w.]+:\d+):\d+\W+skipped/i.exec(line.trim())?.[1];
      return place ? { place, kind: "skipped", message: line } : [];
    });
    const marks = this.#marks(files).filter(({ kind }) => kind === "skipped");
    assertSame(skipped, marks);
    return reported;
  }

  /** Asserts that a host has found in these files what is marked, and no more. */
  assertReported(
    host: "cli" | "linter",
    reported: Reported[],
    files: string[] = this.sources(),
  ): void {
    const [own, other] = host === "cli"
      ? ["inlined", "imports"]
      : ["imports", "inlined"];
    const marks = this.#marks(files)
      .filter(({ kind }) => kind !== "skipped" && kind !== other)
      .map((mark) =>
        mark.kind === own ? { ...mark, kind: "invalidQuery" } : mark
      );
    const found = reported.map((it) => {
      const file = this.#nameOf(it.file);
      const underlined = this.read(file).split("\n")[it.line - 1]
        .slice(
          it.column - 1,
          it.endLine > it.line ? undefined : it.endColumn - 1,
        );
      const { messageId: kind, message } = it;
      return { place: `${file}:${it.line}`, kind, underlined, message };
    });
    assertSame(found, marks);
  }

  /** Asserts that each fixable script now reads as its twin does. */
  assertFixed(): void {
    assert.notDeepEqual(this.fixable(), []);
    for (const file of this.fixable()) {
      assert.equal(this.read(file), this.read(`${file}.fixed`));
    }
  }

  /** Runs the CLI as users do, so that the project's own import map applies. */
  cli(...args: string[]): Promise<Run> {
    return this.deno("run", "-A", "jsr:@safeql/cli", ...args);
  }

  #marks(files: string[]): Mark[] {
    return files.flatMap((file) =>
      this.read(file).split("\n").flatMap((line, at) => {
        const [, kind, underlined, words] = MARK.exec(line) ?? [];
        const place = `${file}:${at + 1}`;
        return kind ? { place, kind, underlined, words } : [];
      })
    );
  }

  #nameOf(file: string): string {
    const path = file.startsWith("file:") ? fileURLToPath(file) : file;
    return relative(this.dir, resolve(this.dir, path)).replaceAll("\\", "/");
  }

  /** Its columns count from 0, in code points. */
  #fromDeno({ filename, message, range }: DenoDiagnostic): Reported {
    const lines = this.read(this.#nameOf(filename)).split("\n");
    const [column, endColumn] = [range.start, range.end].map(({ line, col }) =>
      [...lines[line - 1]].slice(0, col).join("").length + 1
    );
    const [line, endLine] = [range.start.line, range.end.line];
    return { file: filename, line, column, endLine, endColumn, message };
  }
}

/** Fails with every finding that has no mark, and every mark that has no finding. */
function assertSame(
  found: {
    place: string;
    kind?: string;
    underlined?: string;
    message: string;
  }[],
  marks: Mark[],
): void {
  const fits = (it: typeof found[number], mark: Mark): boolean =>
    it.place === mark.place && (it.kind ?? mark.kind) === mark.kind &&
    (mark.underlined ?? it.underlined) === it.underlined &&
    it.message.includes(mark.words ?? "");
  const faults = [
    ...found.filter((it) => !marks.some((mark) => fits(it, mark)))
      .map((it) => `unmarked: ${Object.values(it).join(" | ")}`),
    ...marks.filter((mark) => !found.some((it) => fits(it, mark)))
      .map((mark) => `not found: ${Object.values(mark).join(" | ")}`),
  ];
  if (faults.length > 0) assert.fail(faults.join("\n"));
}
