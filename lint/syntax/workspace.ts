import type ts from "typescript";
import {
  ModuleGraph,
  type ScriptModule,
} from "@safeql/project/internal/syntax";
import {
  majorVersion,
  sourceTexts,
  type TypeChecking,
  typeChecking,
} from "@safeql/project/internal/typescript";
import type { ScriptFile } from "../rule_types/rule.ts";

/** ESLint's `SourceCode`, under typescript-eslint's typed linting. */
interface TypedSourceCode {
  parserServices?: { program?: ts.Program | null };
}

/** The code that one check of one file can see. It records which other files the check rested on. */
export class Workspace extends ModuleGraph<ScriptFile> {
  #everywhere?: string[];
  #checking?: TypeChecking;
  readonly #others = new Map<string, Workspace>();

  constructor(file: ScriptFile, readonly projectDir: string) {
    super(file);
  }

  get usedChecker(): boolean {
    return this.#checking !== undefined ||
      [...this.#others.values()].some((it) => it.usedChecker);
  }

  /** The workspace of a module that the file need not import. What it reads counts as read here. */
  of(module: ScriptModule): Workspace {
    if (module.path === this.file.path) return this;
    const other = this.#others.get(module.path) ??
      new Workspace({ ...module, kind: "script" }, this.projectDir);
    this.#others.set(module.path, other);
    return other;
  }

  /** The TypeScript checker, which is loaded by the first call. */
  checking(): TypeChecking {
    const linter = this.file.sourceCode as TypedSourceCode | undefined;
    return this.#checking ??= typeChecking(
      this.file,
      this.projectDir,
      linter?.parserServices?.program,
    );
  }

  /** The other paths whose content or absence has decided an answer. */
  dependencies(): string[] {
    const own = this.#checking?.dependencies(this.read) ?? [...this.read];
    const more = [...this.#others.values()].flatMap((it) => it.dependencies())
      .concat(this.#everywhere ?? []);
    return more.length > 0 ? [...own, ...more] : own;
  }

  /** The text of each of the project's scripts, by path. The answer then rests on them all. */
  sourceTexts(): ReadonlyMap<string, string> {
    const { texts, folders } = sourceTexts(this.projectDir);
    this.#everywhere = [...folders, ...texts.keys()];
    return texts;
  }

  /** The major version of the package that a specifier means in a file, if that can be told. */
  majorVersion(specifier: string, importer: string): number | undefined {
    return majorVersion(specifier, importer, this.read);
  }
}
