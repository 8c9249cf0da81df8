import type ts from "typescript";
import { type StaticType, UNRESOLVED } from "@safeql/core/internal/template";
import { libraryOfProgram } from "./borrow_program.ts";
import type { OpenFile } from "./compilation.ts";
import { compilationFor } from "./compilation_for.ts";
import { loadTypeScript } from "./load_libraries.ts";
import { projectSources } from "./project_sources.ts";
import { TypeReader } from "./type_reader.ts";

/** An ESTree node, as far as finding its twin needs. */
interface Located {
  type: string;
  range: [number, number];
}

/** The TypeScript checker, set up for one file. */
export interface TypeChecking {
  checker: ts.TypeChecker;
  /** The paths whose content or absence decided its answers so far, with `others` that the file imports. */
  dependencies(others: Iterable<string>): string[];
  /** TypeScript's node for one of ours, in the checked file or one that it imports. */
  nodeAt(path: string, node: Located): ts.Node | undefined;
  /** The type of an expression, or the type that a type node denotes. */
  typeOfNode(node: ts.Node | undefined): StaticType;
  staticType(type: ts.Type): StaticType;
}

/** Files with more imports share one list of dependencies, since their own would grow with the project's square. */
const MOST_LISTED_IMPORTS = 100;

/** Uses the linter's program if there is one that will do. Otherwise loads TypeScript, and compiles what the file needs. */
export function typeChecking(
  file: OpenFile,
  projectDir: string,
  lent?: ts.Program | null,
): TypeChecking {
  const theirs = lent && libraryOfProgram(lent, file);
  const library = theirs || loadTypeScript();
  const compilation = theirs ? undefined : compilationFor(file, projectDir);
  const program = compilation?.program ?? lent!;
  const checker = program.getTypeChecker();
  const reader = new TypeReader(library, checker);
  return {
    checker,
    dependencies(others): string[] {
      // A linter that has a program watches its files itself.
      if (!compilation) return [...others];
      const own = compilation.inputsOf(file.path, MOST_LISTED_IMPORTS);
      const paths = own
        ? [...new Set([...others, ...own])].filter((it) => it !== file.path)
        : compilation.inputs;
      return reader.metUnresolved
        ? [...paths, ...projectSources(projectDir).folders]
        : paths;
    },
    nodeAt(path, node): ts.Node | undefined {
      const source = program.getSourceFile(path);
      return source && findNode(library, source, node);
    },
    typeOfNode: (node) => node ? reader.ofNode(node) : UNRESOLVED,
    staticType: (type) => reader.ofType(type),
  };
}

/** The innermost node that covers the range. A type's name has the type's range too, and there the type is meant. */
function findNode(
  library: typeof ts,
  source: ts.SourceFile,
  { type, range }: Located,
): ts.Node {
  const [start, end] = range;
  const covers = (node: ts.Node): ts.Node | undefined =>
    node.end >= end && node.pos <= start && node.getStart(source) <= start
      ? node
      : undefined;
  let node: ts.Node = source;
  for (let inner; (inner = library.forEachChild(node, covers));) {
    node = inner;
    const isExact = node.end === end && node.getStart(source) === start;
    if (isExact && type.startsWith("TS") && library.isTypeNode(node)) break;
  }
  return node;
}
