import { relative } from "node:path";
import { pathToFileURL } from "node:url";
import {
  type Refused,
  withoutPasswords,
} from "@safeql/adapters/internal/programs";
import { type FilePlace, SetupError } from "@safeql/core/internal/describe";
import type { RunFailure } from "./runner/protocol.ts";
import type { StatementPlaces } from "./statement_places.ts";

/** A stand-in's text is one private-use character many times, so that any piece of it can be known. */
const FIRST_MARK = 0xf400;
const MARK_LENGTH = 12;
const NAMES_SHOWN = 4;

const OR_ELSE = "or set definitions to a file with the finished schema.";
const CONFINED =
  /SafeQL refused|Requires \w+ access|Access to this API has been restricted/;

/** What has happened in a run, from which its failure and its notices are told. */
export class RunEvents {
  /** The migration that was last begun, or else their folder. */
  current: string;
  /** The last of each. */
  refusedStatement?: Refused;
  refusedAccess?: string;
  #strayError?: string;
  readonly notes: string[] = [];
  readonly #standIns: { name: string; cause: string; mark: string }[] = [];

  constructor(
    readonly folder: string,
    private readonly projectDir: string,
    private readonly places: StatementPlaces,
  ) {
    this.current = folder;
  }

  /** Gives the stand-in's mark. */
  addStandIn(module: string, cause: string): string {
    const name = module.startsWith(this.projectDir)
      ? relative(this.projectDir, module).replaceAll("\\", "/")
      : module;
    const known = this.#standIns.find((it) => it.name === name);
    const mark = known?.mark ??
      String.fromCharCode(FIRST_MARK + this.#standIns.length);
    if (!known) this.#standIns.push({ name, cause: oneLine(cause), mark });
    return mark.repeat(MARK_LENGTH);
  }

  /** Notes an error that nothing caught, and says whether it may be of our making. */
  excuseStray(message: string): boolean {
    this.#strayError = message;
    return this.refusedAccess !== undefined || this.#standIns.length > 0 ||
      CONFINED.test(message);
  }

  /** The message for text that a stand-in went into, if one did. */
  standInProblem(text: string): string | undefined {
    const found = this.#standIns.find(({ mark }) => text.includes(mark));
    if (!found) return undefined;
    const step = found.cause === "is not installed"
      ? "Install it,"
      : "Have the migration use only the handle that it is given and code that needs no database,";
    return `This migration needs ${found.name}, which ${found.cause}. ${step} ${OR_ELSE}`;
  }

  notices(): string[] {
    const names = this.#standIns.map(({ name, cause }) => `${name} ${cause}`);
    const more = names.splice(NAMES_SHOWN).length;
    if (more > 0) names.push(`${more} more`);
    return [
      ...this.notes,
      ...names.length > 0
        ? [
          `The migrations ran without some of their imports: ${
            names.join("; ")
          }. No value from them reached the schema, but a test of one may have gone the other way.`,
        ]
        : [],
      ...this.refusedAccess
        ? [
          `The migrations, or a file that they import, were refused ${this.refusedAccess}. What they would do there is not in the schema.`,
        ]
        : [],
    ];
  }

  /** The error for a run that ended in a failure. */
  explain({ message, stack }: RunFailure, files: string[]): SetupError {
    const refused = this.refusedStatement;
    const isSql = refused && (message + stack).includes(refused.message);
    const place = isSql
      ? this.#placeOfSql(refused)
      : placeInStack(stack, [this.current, ...files]) ?? { file: this.current };
    const text = this.standInProblem(message) ??
      (isSql ? refused.error.message : this.#describe(oneLine(message), stack));
    return new SetupError(withoutPasswords(text), place);
  }

  /** An error's place, without a line that only stands for an unknown one. */
  placeOf({ file, line, column }: FilePlace): FilePlace {
    return line === 1 && column === 1 && !file.endsWith(".sql")
      ? { file }
      : { file, line, column };
  }

  #placeOfSql({ message, error }: Refused): FilePlace {
    const place = this.placeOf(error.place!);
    const names = [...message.matchAll(/"([^"]+)"/g)].map(([, name]) => name);
    return place.line ? place : this.places.named(names, place.file) ?? place;
  }

  #describe(message: string, stack: string): string {
    const cause = message.replace(/\.$/, "");
    if (CONFINED.test(message + stack)) {
      return `This migration reached beyond its handle: ${
        cause.replace(/, run again with .*|\. Use --allow.*/, "")
      }. Migrations run with no network, subprocesses or writing of files. Have it use the handle that it is given, ${OR_ELSE}`;
    }
    const [lacking] = this.#standIns;
    const context = lacking
      ? ` It ran without ${lacking.name}, which ${lacking.cause}.`
      : this.#strayError
      ? ` Earlier: ${oneLine(this.#strayError)}.`
      : "";
    const who = this.current === this.folder
      ? "The migration tool"
      : "This migration";
    return `${who} failed: ${cause}.${context} Correct it, ${OR_ELSE}`;
  }
}

function oneLine(text: string): string {
  return withoutPasswords(text).trim().split("\n")[0].slice(0, 400);
}

/** Compiling keeps lines, and not columns. */
function placeInStack(stack: string, files: string[]): FilePlace | undefined {
  for (const file of files) {
    const [, after] = stack.split(`${pathToFileURL(file)}:`);
    if (after) return { file, line: parseInt(after) };
  }
}
