// A right annotation can still break the code that reads the rows, as when that relied on an `any`.
import { dirname, resolve } from "node:path";
import type ts from "typescript";
import { applyEdits, type Edit } from "@safeql/core/internal/text";
import { Compilation, type OpenFile } from "./compilation.ts";
import { importersOf } from "./importers.ts";
import { loadTypeScript } from "./load_libraries.ts";
import { traceError } from "./trace_error.ts";
import { compilerOption, tsconfigChain } from "./tsconfig.ts";

/** A file as it is on disk, with fixes that do not overlap. */
export interface FileFixes extends OpenFile {
  fixes: Edit[][];
}

/** An error of TypeScript's, at its line in the file as it is. */
export interface TypeFault {
  file: string;
  line: number;
  message: string;
}

/** How many files that import the fixed ones are checked too. */
const MOST_IMPORTERS = 300;

/** The code does not expect a null that can come. To show that is what an annotation is for. */
const NULL_FAULT =
  /possibly '(?:null|undefined)'|Type '(?:null|undefined)' (?:is not assignable|cannot be used)/;

/**
 * The config asks for these: a type argument on a tag that takes none (2347, 2558), or a name that we
 * cannot find, which is an override's or a driver's `Buffer`.
 */
const ASKED_FOR = [2347, 2558, 2304, 2503, 2552, 2580, 2591];

/** The fixes after which TypeScript would report a new error, other than about a null, each with that error. */
export function breakingFixes(
  files: FileFixes[],
  projectDir: string,
): Map<Edit[], TypeFault> {
  const paths = files.map(({ path }) => path);
  const roots = [...paths, ...importersOf(paths, projectDir, MOST_IMPORTERS)];
  const checks = checksFor(paths);
  let original: Compilation | undefined;
  const breaking = new Map<Edit[], TypeFault>();

  for (let suspect = roots; suspect.length > 0;) {
    const tried = new Map(files.map((file) => [
      file.path,
      new FixedFile(file, file.fixes.filter((it) => !breaking.has(it))),
    ]));
    const { program } = new Compilation(
      projectDir,
      roots,
      [...tried.values()],
      checks,
    );
    const fixesIn = (node: ts.Node): Edit[][] =>
      tried.get(resolve(node.getSourceFile().fileName))?.fixesIn(node) ?? [];
    const known = breaking.size;
    suspect = suspect.filter((path) => {
      const own = tried.get(path);
      const errors = errorsIn(program, path).filter((it) =>
        !NULL_FAULT.test(messageOf(it)) && !ASKED_FOR.includes(it.code)
      );
      if (errors.length === 0) return false;
      original ??= new Compilation(projectDir, roots, [], checks);
      const before = errorsIn(original.program, path).map((it) => it.start);
      const mapped = (offset: number): number =>
        own?.offsetBefore(offset) ?? offset;
      // An expression that had an error may now show it in another way.
      const added = errors.filter(({ start, length }) => {
        const [from, to] = [mapped(start), mapped(start + length)];
        return !before.some((at) => at === from || (at > from && at < to));
      });
      for (const error of added) {
        const { line } = original.program.getSourceFile(path)!
          .getLineAndCharacterOfPosition(mapped(error.start));
        const message = messageOf(error).split("\n")[0].replace(
          /'\{ [^']{60,}'/g,
          "'{ … }'",
        );
        const traced = traceError(error, program.getTypeChecker(), fixesIn);
        for (const fix of traced.length > 0 ? traced : own?.fixes ?? []) {
          if (!breaking.has(fix)) {
            breaking.set(fix, { file: path, line: line + 1, message });
          }
        }
      }
      return added.length > 0;
    });
    if (breaking.size === known) break;
  }
  return breaking;
}

/** A file with some of its fixes applied. */
class FixedFile implements OpenFile {
  readonly path: string;
  readonly text: string;
  /** Each edit, with where its text now is. */
  readonly #edits: { edit: Edit; fix: Edit[]; start: number; end: number }[];

  constructor({ path, text }: OpenFile, readonly fixes: Edit[][]) {
    this.path = path;
    this.text = applyEdits(text, fixes);
    let shift = 0;
    this.#edits = fixes.flatMap((fix) => fix.map((edit) => ({ edit, fix })))
      .sort((a, b) => a.edit.start - b.edit.start)
      .map(({ edit, fix }) => {
        const start = edit.start + shift;
        shift += edit.text.length - (edit.end - edit.start);
        return { edit, fix, start, end: start + edit.text.length };
      });
  }

  fixesIn({ pos, end }: ts.Node): Edit[][] {
    return this.#edits.filter((it) => it.start < end && pos < it.end)
      .map(({ fix }) => fix);
  }

  offsetBefore(offset: number): number {
    const last = this.#edits.findLast(({ start }) => start <= offset);
    if (!last) return offset;
    return offset < last.end
      ? last.edit.start
      : last.edit.end + offset - last.end;
  }
}

function errorsIn(
  program: ts.Program,
  path: string,
): ts.DiagnosticWithLocation[] {
  const source = program.getSourceFile(path);
  return (source
    ? [
      ...program.getSyntacticDiagnostics(source),
      ...program.getSemanticDiagnostics(source),
    ]
    : [])
    .filter((it): it is ts.DiagnosticWithLocation => it.file === source);
}

function messageOf({ messageText }: ts.Diagnostic): string {
  return loadTypeScript().flattenDiagnosticMessageText(messageText, "\n");
}

/** As strict as the strictest of the files' own configs. Only a `tsconfig.json` can make a project lax. */
function checksFor(paths: string[]): ts.CompilerOptions {
  const chains = [...new Set(paths.map((it) => dirname(it)))]
    .map((dir) => tsconfigChain(dir, new Set()));
  const isOn = (name: string): boolean =>
    chains.some((chain) =>
      (compilerOption(chain, name) ?? compilerOption(chain, "strict"))
        ?.value !== false
    );
  const strictNullChecks = isOn("strictNullChecks");
  return {
    noImplicitAny: isOn("noImplicitAny"),
    strictNullChecks,
    strictPropertyInitialization: strictNullChecks,
  };
}
