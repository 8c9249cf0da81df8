import type { TSESTree } from "@typescript-eslint/types";
import { FileCache } from "../files/file_cache.ts";
import { resolveImport } from "../typescript/resolve_import.ts";
import { type Binding, declaredIn, lookUp, type Meaning } from "./bindings.ts";
import { keyName, type Node, unwrap } from "./nodes.ts";
import { parseModule } from "./parse_module.ts";
import {
  moduleOf,
  registerModule,
  type ScriptModule,
} from "./script_module.ts";

/** What a name leads to, through any imports. */
export type Resolution =
  | { kind: "bindings"; bindings: Binding[] }
  | { kind: "module"; module: ScriptModule }
  /** `export default <expression>`. */
  | { kind: "expression"; node: Node }
  | { kind: "global" }
  /** It comes from a module whose types nobody can read here, such as a `jsr:` one. */
  | { kind: "unresolvable"; from?: PackageExport }
  /** Only the checker can say. */
  | { kind: "unsure"; from?: PackageExport };

/** An export of a package or, with no `name`, the package itself. */
export interface PackageExport {
  /** After any import map. */
  specifier: string;
  name?: string;
}

const UNSURE: Resolution = { kind: "unsure" };

const imported = new FileCache(parseModule, 2_000_000);

/** A file, and the code that its imports lead to. */
export class ModuleGraph<File extends ScriptModule = ScriptModule> {
  /** The other paths whose content or absence has decided an answer. */
  readonly read: Set<string> = new Set();
  readonly #imports = new Map<string, Resolution>();

  constructor(readonly file: File) {
    registerModule(file);
  }

  /** Follows a name, or a dotted path through namespaces and modules. */
  resolve(node: Node, meaning: Meaning, depth = 0): Resolution {
    if (depth > 50) return UNSURE;
    if (node.type === "Identifier") {
      const bindings = lookUp(node, node.name, meaning);
      if (bindings.length === 0) return { kind: "global" };
      return this.#follow(bindings, meaning, new Set());
    }
    const [left, name] = node.type === "TSQualifiedName"
      ? [node.left, node.right.name]
      : node.type === "MemberExpression"
      ? [unwrap(node.object), keyName(node.property, node.computed)]
      : [];
    if (!left || name === undefined) return UNSURE;
    // In an expression, a variable of the same name hides a namespace.
    const outer = meaning === "value" ? "value" : "namespace";
    const owner = this.resolve(left, outer, depth + 1);
    if (owner.kind === "unresolvable") return { kind: "unresolvable" };
    if (owner.kind === "module") {
      return this.#exported(owner.module, name, meaning, new Set()) ?? UNSURE;
    }
    if (owner.kind !== "bindings") return UNSURE;
    const bindings = owner.bindings.flatMap(({ node }) =>
      node.type === "TSModuleDeclaration" && node.id.type === "Identifier" &&
        node.body?.type === "TSModuleBlock"
        ? declaredIn(node.body, name, meaning)
        : []
    );
    return bindings.length > 0 ? { kind: "bindings", bindings } : UNSURE;
  }

  /** What a module exports under a name or, with none, the module that `require(source)` gives. */
  exportOf(
    source: TSESTree.StringLiteral | ScriptModule,
    name?: string,
  ): Resolution {
    return ("program" in source
      ? this.#exported(source, name!, "value", new Set())
      : this.#from(source, name, "value", new Set())) ?? UNSURE;
  }

  /** The type that a module exports under a name, as the file would import it. */
  exportedType(specifier: string, name: string): Resolution {
    const found = this.#load(specifier, this.file.path);
    return found.kind === "module"
      ? this.#exported(found.module, name, "type", new Set()) ?? UNSURE
      : found;
  }

  #follow(
    bindings: Binding[],
    meaning: Meaning,
    seen: Set<string>,
  ): Resolution {
    const { node, kind } = bindings[0];
    if (kind !== "import") return { kind: "bindings", bindings };
    const { source } = node.parent as TSESTree.ImportDeclaration;
    const name = node.type === "ImportSpecifier"
      ? keyName(node.imported, false)!
      : node.type === "ImportDefaultSpecifier"
      ? "default"
      : undefined;
    return this.#from(source, name, meaning, seen) ?? UNSURE;
  }

  /** An export of the module that `source` names or, with no `name`, the module itself. */
  #from(
    source: TSESTree.StringLiteral,
    name: string | undefined,
    meaning: Meaning,
    seen: Set<string>,
  ): Resolution | undefined {
    const importer = moduleOf(source).path;
    const key = `${importer}\0${source.value}`;
    let found = this.#imports.get(key);
    if (!found) {
      this.#imports.set(key, found = this.#load(source.value, importer));
    }
    if ("from" in found) return { ...found, from: { ...found.from!, name } };
    if (found.kind !== "module" || name === undefined) return found;
    return this.#exported(found.module, name, meaning, seen);
  }

  #load(specifier: string, importer: string): Resolution {
    const { file } = this;
    const found = resolveImport(specifier, importer, this.read);
    if (found.kind === "remote") {
      return { kind: "unresolvable", from: { specifier: found.specifier } };
    }
    if (found.kind !== "file") {
      const name = found.kind === "package" ? found.specifier.name : specifier;
      return { kind: "unsure", from: { specifier: name } };
    }
    const module = found.path === file.path ? file : imported.get(found.path);
    return module ? { kind: "module", module } : UNSURE;
  }

  #exported(
    module: ScriptModule,
    name: string,
    meaning: Meaning,
    seen: Set<string>,
  ): Resolution | undefined {
    const key = `${module.path}\0${name}`;
    if (seen.has(key)) return undefined;
    if (seen.add(key).size > 1000) return UNSURE;
    const { program } = module;
    const local = (id: string): Resolution | undefined => {
      const bindings = declaredIn(program, id, meaning);
      return bindings.length > 0
        ? this.#follow(bindings, meaning, seen)
        : undefined;
    };
    const isExported = ({ node }: Binding): boolean =>
      (node.type === "VariableDeclarator" ? node.parent : node).parent?.type ===
        "ExportNamedDeclaration";
    if (declaredIn(program, name, meaning).some(isExported)) return local(name);

    const everything: TSESTree.StringLiteral[] = [];
    for (const statement of program.body) {
      if (statement.type === "ExportAllDeclaration") {
        if (!statement.exported) everything.push(statement.source);
        else if (keyName(statement.exported, false) === name) {
          return this.#from(statement.source, undefined, meaning, seen);
        }
      } else if (statement.type === "ExportNamedDeclaration") {
        for (const specifier of statement.specifiers ?? []) {
          if (keyName(specifier.exported, false) !== name) continue;
          const inner = specifier.local && keyName(specifier.local, false);
          return statement.source
            ? this.#from(statement.source, inner, meaning, seen)
            : local(inner!);
        }
      } else if (
        statement.type === "ExportDefaultDeclaration" && name === "default"
      ) {
        const node: Node = statement.declaration;
        const id = (node as TSESTree.ClassDeclaration).id ?? node;
        if (id.type === "Identifier") return local(id.name);
        return meaning === "value" ? { kind: "expression", node } : UNSURE;
      }
    }
    let doubt: Resolution | undefined;
    for (const source of name === "default" ? [] : everything) {
      const found = this.#from(source, name, meaning, seen);
      if (found?.kind === "unsure" || found?.kind === "unresolvable") {
        // If only one package is passed on, the name can only be its.
        doubt = doubt ? UNSURE : { kind: "unsure", from: found.from };
      } else if (found) return found;
    }
    return doubt;
  }
}
