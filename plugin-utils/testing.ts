/**
 * Test a plugin's `onTarget` and `onExpression` with real types and no database.
 *
 * @module
 */

import {
  parseAndGenerateServices,
  simpleTraverse,
} from "@typescript-eslint/typescript-estree";
import type { TSESTree } from "@typescript-eslint/types";
import { resolve } from "node:path";
import ts from "typescript";
import type { SqlPart } from "./expression.ts";
import type { Plugin } from "./plugin.ts";
import type { TargetContext } from "./target.ts";

/** What a `PluginTestDriver` needs. */
export interface PluginTestDriverOptions {
  /** The live plugin: `myPlugin.factory(config)`. */
  plugin: Plugin;
  /** Imports in the source are resolved from here. Nothing is written there. */
  projectDir: string;
}

/** The SQL that a plugin makes of a template, or that it claims none or skips the one that it claims. */
export type ToSQLResult = { sql: string } | { skipped: true };

const COMPILER_OPTIONS: ts.CompilerOptions = {
  strict: true,
  target: ts.ScriptTarget.ES2022,
  module: ts.ModuleKind.ESNext,
  moduleResolution: ts.ModuleResolutionKind.Bundler,
  allowImportingTsExtensions: true,
  noEmit: true,
};

/**
 * Runs a plugin over pieces of TypeScript.
 *
 * ```ts
 * import { PluginTestDriver } from "@safeql/plugin-utils/testing";
 *
 * const plugin = { name: "json", onTarget: () => ({}), onExpression: () => "$N::jsonb" };
 * const driver = new PluginTestDriver({ plugin, projectDir: "." });
 * driver.toSQL("sql`select ${value}`"); // { sql: "select $N::jsonb" }
 * ```
 */
export class PluginTestDriver {
  readonly #plugin: Plugin;
  readonly #file: string;
  /** Libraries' declarations are parsed once. */
  readonly #parsed = new Map<string, ts.SourceFile | undefined>();

  constructor(options: PluginTestDriverOptions) {
    this.#plugin = options.plugin;
    this.#file = resolve(options.projectDir, "plugin_test_driver.ts");
  }

  /**
   * The SQL of the last template in `source` that the plugin claims. What `onExpression` returns as a
   * string stays as it is, other placeholders are numbered, and alternatives read `{a | b}`.
   * A fragment is inlined only if it is written in place.
   */
  toSQL(source: string): ToSQLResult {
    const program = this.#compile(source);
    const { ast, services } = parseAndGenerateServices(source, {
      filePath: this.#file,
      programs: [program],
      range: true,
    });
    const context = {
      checker: program.getTypeChecker(),
      parser: services,
    } as TargetContext;
    const templates: TSESTree.TaggedTemplateExpression[] = [];
    simpleTraverse(ast, {
      enter(node) {
        if (node.type === "TaggedTemplateExpression") templates.push(node);
      },
    }, true);
    const query = templates.findLast((node) =>
      this.#plugin.onTarget?.({ node, context })
    );
    return query ? render(query, this.#plugin, context) : { skipped: true };
  }

  /** Frees the parsed declarations. */
  teardown(): void {
    this.#parsed.clear();
  }

  #compile(source: string): ts.Program {
    const host = ts.createCompilerHost(COMPILER_OPTIONS, true);
    const read = host.getSourceFile;
    host.getSourceFile = (name, target) => {
      if (resolve(name) === this.#file) {
        return ts.createSourceFile(name, source, target, true);
      }
      if (!this.#parsed.has(name)) this.#parsed.set(name, read(name, target));
      return this.#parsed.get(name);
    };
    return ts.createProgram([this.#file], COMPILER_OPTIONS, host);
  }
}

function render(
  query: TSESTree.TaggedTemplateExpression,
  plugin: Plugin,
  { checker, parser }: TargetContext,
): ToSQLResult {
  let sql = "";
  let placeholders = 0;
  let skipped = false;

  function addTemplate({ quasi }: TSESTree.TaggedTemplateExpression): void {
    quasi.quasis.forEach(({ value }, at) => {
      sql += value.cooked ?? value.raw;
      if (at < quasi.expressions.length) addExpression(quasi.expressions[at]);
    });
  }

  function addExpression(node: TSESTree.Expression): void {
    const tsNode = parser.esTreeNodeToTSNodeMap.get(node);
    const tsType = checker.getTypeAtLocation(tsNode);
    const tsTypeText = checker.typeToString(tsType);
    const result = plugin.onExpression?.({
      node,
      context: {
        precedingSQL: sql,
        checker,
        parser,
        tsNode,
        tsType,
        tsTypeText,
      },
    }) ?? [{ value: node }];
    if (result === false) skipped = true;
    else if (typeof result === "string") sql += result;
    else result.forEach(addPart);
  }

  function addPart(part: SqlPart): void {
    if (typeof part === "string") sql += part;
    else if ("value" in part) sql += `$${++placeholders}`;
    else if ("expression" in part) addExpression(part.expression);
    else if ("oneOf" in part) {
      part.oneOf.forEach((option, at) => {
        sql += at ? " | " : "{";
        option.forEach(addPart);
      });
      sql += "}";
    } else if (
      "fragment" in part && part.fragment.type === "TaggedTemplateExpression"
    ) addTemplate(part.fragment);
    else skipped = true;
  }

  addTemplate(query);
  return skipped ? { skipped } : { sql };
}
