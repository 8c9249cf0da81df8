import { basename, extname } from "node:path";
import { SetupError } from "@safeql/core/internal/describe";
import { isSchemaSqlFile } from "../../files/list_files.ts";
import type { MigrationFolder, Tool } from "./tool.ts";

const PLAN_LINE = /^[ \t]*(@|\+[ \t]*)?([^\s%#@[-][^\s#[]*)/gm;

const PLANNED = `note text not null default '',
  committed_at timestamptz not null default clock_timestamp(),
  committer_name text not null, committer_email text not null,
  planned_at timestamptz not null, planner_name text not null, planner_email text not null`;

/** With SQLite, the registry is a database of its own. */
const REGISTRY = {
  releases:
    "version real primary key, installed_at timestamptz not null default clock_timestamp(), installer_name text not null, installer_email text not null",
  projects:
    "project text primary key, uri text unique, created_at timestamptz not null default clock_timestamp(), creator_name text not null, creator_email text not null",
  changes:
    `change_id text primary key, script_hash text, change text not null, project text not null, ${PLANNED}`,
  tags:
    `tag_id text primary key, tag text not null, project text not null, change_id text not null, ${PLANNED}`,
  dependencies:
    "change_id text, type text not null, dependency text, dependency_id text, primary key (change_id, dependency)",
  events:
    `event text not null, change_id text not null, change text not null, project text not null, ${
      PLANNED.replace(
        ",",
        ", requires text[] not null default '{}', conflicts text[] not null default '{}', tags text[] not null default '{}',",
      )
    }`,
};

export const sqitch: Tool = {
  title: "Sqitch",
  recognise: (folder) =>
    folder.forward.some((name) => name.startsWith(deployPrefix(folder))) &&
    planOf(folder) !== undefined,
  select: (_, folder) =>
    scripts(folder).filter((name) => folder.names.includes(name)),
  unread: (folder) =>
    scripts(folder).filter((name) => !folder.names.includes(name)),
  tables: () =>
    Object.entries(REGISTRY).map(([name, postgres]) => ({
      schema: "sqitch",
      name,
      columns: { postgres },
    })),
};

/** The folder may be `deploy` itself. */
function deployPrefix({ path, names }: MigrationFolder): string {
  return basename(path) === "deploy" &&
      !names.some((name) => name.startsWith("deploy/"))
    ? ""
    : "deploy/";
}

function planOf(folder: MigrationFolder): string | undefined {
  const own = folder.names.filter((name) => /^[^/]+\.plan$/.test(name));
  return own.length === 1
    ? folder.read(own[0])
    : folder.near("sqitch.plan")?.text;
}

/** The script of each change in the plan. One that was reworked has a tag in its name, from between the two. */
function scripts(folder: MigrationFolder): string[] {
  const plan = planOf(folder);
  if (plan === undefined) {
    throw new SetupError(
      "There is no sqitch.plan in or above this folder. Set migrationsDir to the folder that has it, or remove migrationTool.",
      { file: folder.path },
    );
  }
  const prefix = deployPrefix(folder);
  const files = new Map(
    folder.names.filter(isSchemaSqlFile)
      .map((name) => [name.slice(0, -extname(name).length), name]),
  );
  const lines = [...plan.matchAll(PLAN_LINE)].map(([, sign, name]) =>
    sign === "@" ? `@${name}` : name
  );
  return lines.flatMap((change, index) => {
    if (change.startsWith("@")) return [];
    const rework = lines.indexOf(change, index + 1);
    const tags = lines.slice(index, Math.max(index, rework))
      .filter((line) => line.startsWith("@")).reverse();
    const stems = (tags.length > 0 ? tags : [""]).map((tag) =>
      prefix + change + tag
    );
    return stems.map((stem) => files.get(stem)).find(Boolean) ??
      `${stems[0]}.sql`;
  });
}
