// Errors that are no fault of a query, since the code changes the schema as it runs.
import { missingColumn, missingRelation } from "@safeql/core/internal/template";
import { escaped } from "@safeql/core/internal/text";
import {
  isSchemaSqlFile,
  shownPath,
  textOfFile,
} from "@safeql/project/internal";
import { isFunction, pathTo, textOf } from "@safeql/project/internal/syntax";
import type { Workspace } from "../syntax/workspace.ts";
import type { InlineQuery } from "./inline_query.ts";

const IS_MIGRATION = /[\\/][\w-]*migrations?[\\/.]|[\\/]\d[^\\/]*$/i;
const IS_DDL = /^(?:\s|--.*|\/\*[^]*?\*\/)*(?:create|alter|drop)\s/i;
const RESHAPES = /\b(?:alter|drop)\s+table\s/i;
const MAKES_TABLE = String
  .raw`create\s+(?:\w+\s+){0,3}?(?:table|view)|rename\s+to`;
const QUOTE = "[\"'`[\\]\\\\]{0,2}";
const OWN_TABLE = new RegExp(
  String
    .raw`\bcreate\s+(?:\w+\s+)?table\s+(?:if\s+not\s+exists\s+)?${QUOTE}(\w+)(?=([^;\x60]*))`,
  "gi",
);
const OWNER =
  /(?:relation "|table: )(?:(?!public\.|main\.)([a-z_]{4,})\.|(?:\w+\.)?([a-z]{4,})_)/;
const READS_CATALOG =
  /table_x?info|sqlite_(?:master|schema)|information_schema/i;
const CONDITIONAL = /^(?:IfStatement|SwitchCase)$/;

/** Why a query that fails on the schema may work when the code runs, if it may. */
export function excuseFor(
  query: InlineQuery,
  sql: string,
  message: string,
  schemaFiles: string[],
  workspace: Workspace,
): string | undefined {
  if (runsOnEarlierSchema(query, sql, message, schemaFiles, workspace)) {
    return "It is a part of a migration, and runs on an earlier schema.";
  }
  return madeElsewhere(message, schemaFiles, workspace) ??
    testedFor(query, message, workspace) ??
    madeInFile(sql, message, schemaFiles, workspace) ??
    (query.node.type === "CallExpression"
      ? madeByCode(message, schemaFiles, workspace)
      : undefined);
}

/** Whether a query that fails on the finished schema is one of the steps that lead to it. */
function runsOnEarlierSchema(
  { node }: InlineQuery,
  sql: string,
  message: string,
  schemaFiles: string[],
  { file, projectDir }: Workspace,
): boolean {
  if (/syntax error|unrecognized token/.test(message)) return false;
  const isMigration = IS_MIGRATION.test(file.path.slice(projectDir.length));
  if (schemaFiles.includes(file.path) && (isMigration || IS_DDL.test(sql))) {
    return true;
  }
  // An upgrade in the application's own code reads what it is about to rename or drop.
  const name = missingRelation(message) ?? missingColumn(message);
  const path = pathTo(node);
  const upgrade = path.findIndex((it) =>
    isFunction(it) && RESHAPES.test(textOf(it))
  );
  if (name === undefined || upgrade < 0) return false;
  const isInDdl = new RegExp(
    String.raw`\b(?:table|exists|column|rename|drop)\s+["'\x60]?${
      escaped(name)
    }\b`,
    "i",
  );
  return isInDdl.test(textOf(path[upgrade])) ||
    path.slice(0, upgrade).some((it) =>
      CONDITIONAL.test(it.type) && RESHAPES.test(textOf(it))
    );
}

/** If the function around a query first asks the catalog for the name that is missing, says so. */
function testedFor(
  { node }: InlineQuery,
  message: string,
  { file }: Workspace,
): string | undefined {
  const name = missingRelation(message) ?? missingColumn(message);
  const owner = pathTo(node).findLast(isFunction);
  if (name === undefined || !owner || !READS_CATALOG.test(file.text)) return;
  const test = new RegExp(
    String
      .raw`(?:==|name\s*=|\b(?:has|includes|\w*[Ee]xists)\w*\([^()]*?)\s*["']${
      escaped(name)
    }["']`,
  );
  return test.test(textOf(owner))
    ? `The code tests whether "${name}" exists.`
    : undefined;
}

/** If a script outside the schema, such as a test, makes a table of its own that the query names, says so. */
function madeInFile(
  sql: string,
  message: string,
  schemaFiles: string[],
  { file }: Workspace,
): string | undefined {
  const column = missingColumn(message);
  if (schemaFiles.includes(file.path)) return undefined;
  if (column === undefined && !/not.null constraint/i.test(message)) return;
  const has = (text: string, word: string): boolean =>
    new RegExp(String.raw`\b${escaped(word)}\b`, "i").test(text);
  const [, name] = [...file.text.matchAll(OWN_TABLE)].find((
    [, table, columns],
  ) => has(sql, table) && (column === undefined || has(columns, column))) ?? [];
  return name && `This file creates a table "${name}" of its own.`;
}

/** If a missing table is one that something else makes, going by the schema's files, says what. */
function madeElsewhere(
  message: string,
  schemaFiles: string[],
  workspace: Workspace,
): string | undefined {
  const name = missingRelation(message);
  if (name === undefined || schemaFiles.length === 0) return undefined;
  const having = (source: string, files: string[]): string | undefined => {
    const pattern = new RegExp(source, "i");
    return files.findLast((it) => pattern.test(textOfFile(it) ?? ""));
  };
  const storing = having(
    String.raw`'\s*(?:${MAKES_TABLE})\s+(?:if\s+not\s+exists\s+)?(?:\w+\.)?"?${
      escaped(name)
    }(?![\w$])`,
    schemaFiles.filter(isSchemaSqlFile),
  );
  if (storing) {
    return `${
      shownPath(storing, workspace.projectDir)
    } has SQL in a string that creates "${name}" when it is run.`;
  }

  // A library that keeps tables of its own puts its name before theirs, as in `pgboss.job`.
  const prefix = OWNER.exec(message)?.slice(1).find(Boolean);
  if (
    !prefix || having(String.raw`(?<![\w-])${prefix}(?:_|"?\.)`, schemaFiles)
  ) return undefined;
  const imported = new RegExp(
    String.raw`(?:from|require\()\s*["']@?(${
      [...prefix.replaceAll("_", "")].join("-?")
    })[-/"']`,
  );
  const library = [...workspace.sourceTexts().values()].map((it) =>
    imported.exec(it)?.[1]
  ).find(Boolean);
  return library &&
    `"${name}" is taken to be a table of the library ${library}. To check it, declare it in a setup file.`;
}

/** If an error is about a table, a column or a function that the code makes and the schema cannot show, says so. */
function madeByCode(
  message: string,
  schemaFiles: string[],
  workspace: Workspace,
): string | undefined {
  const table = missingRelation(message);
  // A SQLite driver can be given functions.
  const called = /^no such function: (\w+)/.exec(message)?.[1];
  const name = table ?? called ?? missingColumn(message);
  if (name === undefined) return undefined;
  const { file, projectDir } = workspace;
  const find = (source: string, skipped: string[] = []): string | undefined => {
    const pattern = new RegExp(source, "i");
    const has = ([path, text]: string[]): boolean =>
      pattern.test(text) && !skipped.includes(path);
    if (has([file.path, file.text])) return "This file";
    const [path] = [...workspace.sourceTexts()].find(has) ?? [];
    return path && shownPath(path, projectDir);
  };
  const opening = String.raw`\b(?:${
    table ? MAKES_TABLE : String.raw`add\s+column`
  })\s+(?:if\s+not\s+exists\s+)?`;
  const quoted = String.raw`["'\x60]${escaped(name)}["'\x60]`;
  const maker = called
    // An extension's package, such as `sqlite-vec`, is named for the prefix of its functions.
    ? find(
      String.raw`\.(?:function|aggregate)\(\s*${quoted}|["']sqlite-${
        name.split("_")[0]
      }["']`,
    )
    // What the schema's own scripts create and the schema lacks, they have dropped again.
    : find(
      String.raw`${opening}(?:\S{1,70}\.)?${QUOTE}${escaped(name)}(?![\w$])`,
      schemaFiles,
    ) ??
      (table &&
        find(
          String.raw`(?:create|make|ensure|init|table)\w*\([^()]*${quoted}`,
        ) &&
        find(String.raw`${opening}${QUOTE}(?:\$\{|\s*\+)`));
  return maker && `${maker} creates "${name}" when the code runs.`;
}
