import { join, posix } from "node:path";
import type { ProgramTool } from "@safeql/core/internal/config";
import { orSetupError } from "@safeql/core/internal/describe";
import { isScript, programToolOf, readScript } from "@safeql/project/internal";
import { homeOf, isUnder, type Survey } from "../survey/survey.ts";
import { migrationFolders, SCHEMA_NAME } from "./migration_folders.ts";
import { NOT_APPLICATION, tablesCreated } from "./table_names.ts";

/** A folder or a file that may hold a database's schema, or a part of it. */
export interface Candidate {
  kind: "migrations" | "definitions";
  path: string;
  files: string[];
  /** It is in scripts, and not in SQL files. */
  isCode: boolean;
  /** The tool that runs it, if it is a folder of programs. */
  program?: ProgramTool;
  ddl: string;
  tables: Set<string>;
  /** The folder of its package. */
  home: string;
  /** The lower, the likelier: migrations, a file named for a schema, a script, any other SQL file. */
  form: number;
  /** It lies among tests, examples or seeds, and so is seldom the project's own schema. */
  isAside: boolean;
}

const SHAPES_TABLES =
  /\b(?:create\s+(?:\w+\s+)?|alter\s+)table\s|\b(?:add|ensure)\w*Column\w*\(/i;
const BUILDS_TABLES = /\.(?:create|alter)Table\w*\(/;
const HAS_DDL = /^\s*(?:create|alter)\s/im;
const SEEDS = /(?:^|\/)seeds?(?:\/|$)/i;

/** Likeliest first. Migrations come before a schema file, which is often their dump. */
export function findCandidates(survey: Survey): Candidate[] {
  const { read } = survey;
  const scripts = survey.scripts.filter((it) =>
    !NOT_APPLICATION.test(it) &&
    [SHAPES_TABLES, BUILDS_TABLES].some((mark) => mark.test(read(it)))
  );
  const files = [...survey.sqlFiles, ...scripts].sort();
  const folders = migrationFolders(files, survey);
  const ddlOf = (file: string): string =>
    isScript(file) ? scriptDdl(join(survey.dir, file)) : read(file);

  const candidate = (
    kind: Candidate["kind"],
    path: string,
    files: string[],
  ): Candidate => {
    const isCode = files.every(isScript);
    const ddl = files.map(ddlOf).join(";\n");
    const builders = kind === "migrations"
      ? files.filter(isScript).map(read).filter((it) => BUILDS_TABLES.test(it))
      : [];
    const form = kind === "migrations"
      ? 0
      : isCode
      ? 2
      : SCHEMA_NAME.test(posix.basename(path))
      ? 1
      : 3;
    const isAside = NOT_APPLICATION.test(path) || SEEDS.test(path);
    const tables = tablesCreated([ddl, ...builders].join(";"));
    const program = kind === "migrations" && files.some(isScript)
      ? programToolOf(join(survey.dir, path), survey.dir)
      : undefined;
    return {
      program,
      kind,
      path,
      files,
      isCode,
      ddl,
      tables,
      home: homeOf(path, survey),
      form,
      isAside,
    };
  };
  return [
    ...folders.map((folder) =>
      candidate("migrations", folder, files.filter((it) => isUnder(it, folder)))
    ),
    ...files.filter((file) => !folders.some((folder) => isUnder(file, folder)))
      .filter((file) => isScript(file) || HAS_DDL.test(read(file)))
      .map((file) => candidate("definitions", file, [file])),
  ].filter(({ isCode, ddl, tables }) =>
    !isCode || ddl !== "" || tables.size > 0
  )
    .sort((a, b) =>
      Number(a.isAside) - Number(b.isAside) || a.form - b.form ||
      depth(a) - depth(b) || b.tables.size - a.tables.size
    );
}

/** A SQL file nearer the top is likelier. A script may be anywhere. */
function depth({ form, path }: Candidate): number {
  return form === 2 ? 0 : path.split("/").length;
}

/** The dialects quote differently, and which one it is has yet to be found. */
function scriptDdl(file: string): string {
  for (const dialect of ["postgres", "sqlite"] as const) {
    const read = orSetupError(() => readScript(file, dialect));
    if ("statements" in read && read.statements.length > 0) {
      return read.statements.map(({ text }) => text).join(";\n");
    }
  }
  return "";
}
