import type ts from "typescript";
import { type StaticType, UNRESOLVED } from "@safeql/core/internal/template";

export interface TypeChecking {
  checker: ts.TypeChecker;
  nodeAt(
    path: string,
    node: { type: string; range: [number, number] },
  ): ts.Node;
  typeOfNode(node: ts.Node): StaticType;
  staticType(type: ts.Type): StaticType;
}

export function typeChecking(
  _file: unknown,
  _dir: string,
  _dependencies: Set<string>,
): TypeChecking {
  return { nodeAt: () => undefined, typeOfNode: () => UNRESOLVED } as never;
}
export function noticeEdits(): void {}
export function globalDeclarationFiles(_dir: string): string[] {
  return [];
}
