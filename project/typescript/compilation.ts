import { realpathSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import type ts from "typescript";
import {
  componentModules,
  frameworkOf,
  isComponent,
  type Language,
} from "../components/component_modules.ts";
import { isFile, isFolder } from "../files/stat_of.ts";
import { denoConfigs } from "./deno_config.ts";
import { cachedPackageOf } from "./deno_npm_cache.ts";
import {
  FileCache,
  type FileState,
  hasChanged,
  stateOf,
  textOfFile,
} from "../files/file_cache.ts";
import { loadTypeScript } from "./load_libraries.ts";
import { asStrings, type Inputs } from "./manifests.ts";
import { parsePackageSpecifier } from "./package_specifier.ts";
import { globalDeclarationFiles } from "./project_sources.ts";
import { resolveImport } from "./resolve_import.ts";
import {
  type PackageResolver,
  resolveAsNode,
  resolvePackage,
} from "./resolve_package.ts";
import { RUNTIME_GLOBALS } from "./runtime_globals.ts";
import { compilerOption, tsconfigChain } from "./tsconfig.ts";

/** A file as a host holds it, which in an editor may differ from the disk. */
export interface OpenFile {
  path: string;
  text: string;
  /** Only for a module of a component, whose `text` has the markup blanked out. */
  language?: Language;
}

/** The runtimes whose globals a project has if their types are installed, unless its `types` says otherwise. */
const RUNTIME_TYPES = ["node", "bun"];

/** The packages that declare what a component uses without importing it, such as `defineProps` and `$state`. */
const FRAMEWORK_TYPES = ["vue", "svelte"];

const parsedFiles = new FileCache((path, text) => {
  if (!isComponent(path)) return parseFile({ path, text });
  // A program has one module for a path. A component's others come as open files.
  const [first = { text: "" }] = componentModules(path, text);
  return parseFile({ path, ...first });
}, 64_000_000);

/** One TypeScript program, with a record of the files that each part of it rests on. */
export class Compilation {
  readonly program: ts.Program;
  /** Every path whose content or absence decided the program. */
  readonly inputs: string[];
  /** What each of the user's files imports, and what was read to find that out. */
  readonly #links = new Map<string, { imports: Inputs; inputs: Inputs }>();
  /** What all files rest on. */
  readonly #shared: Inputs = new Set();
  readonly #states = new Map<string, FileState>();
  readonly #resolver: PackageResolver;
  readonly #declarations: string[];

  /** `checks` replace our own options for what the checker reports. */
  constructor(
    readonly projectDir: string,
    roots: string[],
    open: OpenFile[] = [],
    checks: ts.CompilerOptions = {},
  ) {
    const ts = loadTypeScript();
    const configs = [
      ...tsconfigChain(projectDir, this.#shared),
      ...denoConfigs(projectDir, this.#shared),
    ];
    const option = (name: string): unknown =>
      compilerOption(configs, name)?.value;
    const options: ts.CompilerOptions = {
      // A value that may be null reaches the database whether or not the project checks for that.
      strict: true,
      noUncheckedIndexedAccess: option("noUncheckedIndexedAccess") === true,
      target: ts.ScriptTarget.ESNext,
      module: ts.ModuleKind.Preserve,
      moduleResolution: ts.ModuleResolutionKind.Bundler,
      lib: ["lib.esnext.d.ts", "lib.webworker.d.ts"],
      types: [],
      jsx: ts.JsxEmit.Preserve,
      allowJs: true,
      noEmit: true,
      allowNonTsExtensions: roots.some(isComponent),
      ...checks,
    };
    const host = this.#host(options, open);
    const cache = ts.createModuleResolutionCache(projectDir, String, options);
    this.#resolver = { options, host, cache, projectDir };
    this.#declarations = globalDeclarationFiles(projectDir);
    const types = [
      ...asStrings(option("types") ?? RUNTIME_TYPES),
      ...FRAMEWORK_TYPES.filter((name) =>
        roots.some((it) => frameworkOf(it) === name)
      ),
    ].flatMap((name) =>
      this.#resolve(name, join(projectDir, "index.ts"), this.#shared) ?? []
    );
    const globals = [...this.#declarations, ...types];
    // Last, so that the project's own declarations of the same names win.
    const files = [...globals, ...roots, RUNTIME_GLOBALS.path];
    this.program = ts.createProgram(files, options, host);

    for (const path of this.#reach(globals, Infinity)!) this.#shared.add(path);
    this.inputs = [...this.#reach(roots, Infinity)!];
    for (const path of this.inputs) {
      if (!this.#states.has(path)) this.#states.set(path, stateOf(path));
    }
  }

  /** Whether the program has this very text for the file. */
  holds({ path, text }: OpenFile): boolean {
    return this.program.getSourceFile(path)?.text === text;
  }

  isStale(): boolean {
    const declarations = globalDeclarationFiles(this.projectDir);
    return declarations.join() !== this.#declarations.join() ||
      [...this.#states].some(([path, state]) => hasChanged(path, state));
  }

  /** What the types in one file rest on, unless that takes in more than `most` files. */
  inputsOf(path: string, most: number): Inputs | undefined {
    return this.#reach([path], most);
  }

  #reach(paths: string[], most: number): Inputs | undefined {
    const files = new Set(paths);
    const inputs = new Set(this.#shared);
    for (const file of files) {
      if (files.size > most) return undefined;
      inputs.add(file);
      const links = this.#links.get(file);
      for (const path of links?.imports ?? []) files.add(path);
      for (const path of links?.inputs ?? []) inputs.add(path);
    }
    return inputs;
  }

  #host(options: ts.CompilerOptions, open: OpenFile[]): ts.CompilerHost {
    const ts = loadTypeScript();
    const library = ts.getDefaultLibFilePath(options);
    return {
      getSourceFile: (name) => {
        if (name === RUNTIME_GLOBALS.path) {
          return parseFile(RUNTIME_GLOBALS);
        }
        const path = resolve(name);
        if (!isInstalled(path)) this.#states.set(path, stateOf(path));
        const parsed = parsedFiles.get(path);
        const held = open.find((it) => it.path === path);
        return held && parsed?.text !== held.text ? parseFile(held) : parsed;
      },
      resolveModuleNameLiterals: (literals, importer) =>
        literals.map(({ text }) => {
          const path = this.#link(text, resolve(importer));
          const extension = /(?:\.d)?\.\w+$/.exec(path ?? "")?.[0];
          return {
            resolvedModule: path && extension
              ? { resolvedFileName: path.replaceAll("\\", "/"), extension }
              : undefined,
          };
        }),
      getDefaultLibFileName: () => library,
      getDefaultLibLocation: () => dirname(library),
      getCurrentDirectory: () => this.projectDir,
      getCanonicalFileName: (name) => name,
      useCaseSensitiveFileNames: () => true,
      getNewLine: () => "\n",
      fileExists: isFile,
      directoryExists: isFolder,
      readFile: textOfFile,
      realpath: (path) => realpathSync(path),
      writeFile: () => {},
    };
  }

  /** Resolves an import. A package changes as a whole, so what happens inside one is not recorded. */
  #link(specifier: string, importer: string): string | undefined {
    if (isInstalled(importer)) {
      const named = parsePackageSpecifier(specifier);
      return named
        ? resolvePackage(specifier, named, importer, this.#resolver, new Set())
        : resolveAsNode(specifier, importer, this.#resolver);
    }
    const links = this.#links.get(importer) ??
      { imports: new Set(), inputs: new Set() };
    this.#links.set(importer, links);
    const path = this.#resolve(specifier, importer, links.inputs);
    if (path) links.imports.add(resolve(path));
    return path;
  }

  #resolve(
    written: string,
    importer: string,
    inputs: Inputs,
  ): string | undefined {
    const target = resolveImport(written, importer, inputs);
    if (target.kind === "file") return target.path;
    if (target.kind !== "package") return undefined;
    const { specifier } = target;
    return resolvePackage(written, specifier, importer, this.#resolver, inputs);
  }
}

function isInstalled(path: string): boolean {
  return /[\\/]node_modules[\\/]/.test(path) ||
    cachedPackageOf(path) !== undefined;
}

function parseFile({ path, text, language }: OpenFile): ts.SourceFile {
  const ts = loadTypeScript();
  const { JS, TS, TSX } = ts.ScriptKind;
  const kind = language && { js: JS, ts: TS, tsx: TSX }[language];
  const file = ts.createSourceFile(
    path.replaceAll("\\", "/"),
    text,
    {
      languageVersion: ts.ScriptTarget.ESNext,
      jsDocParsingMode: ts.JSDocParsingMode.ParseForTypeInfo,
    },
    false,
    kind,
  );
  // This is `moduleDetection: "force"`, which a program applies only to the files that it parses itself.
  // Without it, one script's variables would be another's whenever the two were checked together.
  if (
    !file.isDeclarationFile && !ts.isExternalModule(file) &&
    (language || /tsx?$/.test(path))
  ) {
    Object.assign(file, { externalModuleIndicator: true });
  }
  return file;
}
