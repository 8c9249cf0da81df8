import { Buffer } from "node:buffer";
import { randomUUID } from "node:crypto";
import { mkdtempSync, realpathSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import type { SchemaInput } from "@safeql/adapters/internal/input";
import {
  openRecorder,
  type Recorder,
} from "@safeql/adapters/internal/programs";
import {
  asSetupError,
  type FilePlace,
  LIMITS,
  SetupError,
} from "@safeql/core/internal/describe";
import { userStateCache } from "../cache/state_cache.ts";
import type { Inputs } from "../typescript/manifests.ts";
import type { Programs } from "./find_programs.ts";
import { locateImport } from "./locate_import.ts";
import { RunEvents } from "./run_events.ts";
import type { RunResult } from "./run_record.ts";
import type { Job } from "./runner/protocol.ts";
import { compileModule, resolveModule } from "./serve_modules.ts";
import {
  ForRunner,
  type Handlers,
  type Patience,
  serveRunner,
} from "./serve_runner.ts";
import { stageFolder } from "./stage_folder.ts";
import { mayStartRunner, startRunner } from "./start_runner.ts";
import { StatementPlaces } from "./statement_places.ts";
import { toolSettings } from "./tool_settings.ts";

export interface RunOptions {
  /** Gets each path that the result rests on, before it is read. */
  inputs: Inputs;
  onProgress?(place: FilePlace): void;
  patience?: Patience;
}

/** Less than the worker has, so that it is still there to stop the runner. */
const PATIENCE: Patience = {
  step: LIMITS.migrationStepSeconds - 5,
  whole: LIMITS.migrationSeconds - 20,
};

/** Runs migrations against a scratch database that starts with `setup`'s statements, and gives theirs. Throws `SetupError`. */
export async function runPrograms(
  programs: Programs,
  setup: SchemaInput,
  { inputs, onProgress, patience = PATIENCE }: RunOptions,
): Promise<RunResult> {
  const { tool, folder, files, specifier } = programs;
  const { dialect, projectDir, placeholders } = setup;
  const library = locateImport(specifier, files[0].path, inputs);
  assertRunnable(programs, library.kind !== "missing");

  const scripts = files.filter(({ script }) => script !== undefined)
    .map(({ path }) => path);
  const places = new StatementPlaces(
    files.map(({ path }) => path).filter((path) => !scripts.includes(path)),
  );
  const events = new RunEvents(folder, projectDir, places);
  const scratch = realpathSync(mkdtempSync(join(tmpdir(), "safeql-")));
  // The database starts while the runner loads the migrations.
  const opening = openRecorder(setup, {
    locate(sql) {
      onProgress?.({ file: events.current });
      return places.locate(sql, events.current);
    },
    isMadeUp: (sql) => events.standInProblem(sql) !== undefined,
    onRefused: (refused) => events.refusedStatement = refused,
  }, userStateCache());
  const opened = opening.catch(() => undefined);
  try {
    const settings = toolSettings(programs, projectDir, inputs);
    if (settings.unread) {
      events.notes.push(
        `The project's ${settings.unread} is not applied to its migrations, so names are as they write them.`,
      );
    }
    const staged = stageFolder(files, scratch);
    const job = { tool, specifier, dialect, scripts, staged, settings };
    const word = randomUUID();
    const child = startRunner({
      folder,
      scratch,
      word,
      cwd: projectDir,
      isInstalled: library.kind !== "cached",
      variables: placeholders,
    }, inputs);
    const answers = handlers(job, opening, events, { inputs, onProgress });
    const failure = await serveRunner(child, word, answers, patience);
    if (failure) throw events.explain(failure, scripts);
    return resultOf(await opening, programs, setup, events);
  } catch (thrown) {
    const { message, place = { file: events.current } } = asSetupError(thrown);
    throw new SetupError(message, place);
  } finally {
    (await opened)?.close();
    rmSync(scratch, { recursive: true, force: true });
  }
}

function assertRunnable({ tool, folder }: Programs, hasTool: boolean): void {
  if (!hasTool) {
    throw new SetupError(
      `These migrations are programs for ${tool}, which is not installed. Install the project's dependencies, or add it with \`npm install --save-dev ${tool}\` or \`deno add npm:${tool}\`. If they are not, set migrationTool.`,
      { file: folder },
    );
  }
  if (!mayStartRunner()) {
    throw new SetupError(
      `These ${tool} migrations have not been run as they are now, and cannot be from \`deno lint\`, on Bun or without the permission to run and write. Run \`safeql check\` once, or run \`safeql pull\` and commit its file.`,
      { file: folder },
    );
  }
}

function handlers(
  job: Job,
  recorder: Promise<Recorder>,
  events: RunEvents,
  { inputs, onProgress }: RunOptions,
): Handlers {
  return {
    start: () => job,
    resolve: (specifier, importer, isRequire) =>
      resolveModule(specifier, importer, isRequire, inputs),
    compile(path, isRequire): string {
      inputs.add(path);
      try {
        return compileModule(path, isRequire);
      } catch (error) {
        // Another file may be one that the schema does not need.
        if (job.scripts.includes(path)) throw error;
        throw new ForRunner(asSetupError(error).message);
      }
    },
    read(path): void {
      if (!path.startsWith(join(job.staged, ".."))) inputs.add(path);
    },
    begin(file): void {
      events.current = file ?? events.folder;
      onProgress?.({ file: events.current });
    },
    standIn: (name, cause) => events.addStandIn(name, cause),
    refused: (what) => void (events.refusedAccess = what),
    stray: (message) => events.excuseStray(message),
    async query(sql, values) {
      const results = await (await recorder).query(sql, values);
      if (Array.isArray(results)) return results;
      throw new ForRunner(results.message, results.code);
    },
    async exchange(client, bytes): Promise<string> {
      const request = Buffer.from(bytes, "base64");
      const reply = await (await recorder).exchange!(client, request);
      return Buffer.from(reply).toString("base64");
    },
  };
}

function resultOf(
  recorder: Recorder,
  { files }: Programs,
  { placeholders = {} }: SchemaInput,
  events: RunEvents,
): RunResult {
  const statements = recorder.statements().map(({ text, placeOf }) => {
    const place = placeOf();
    const problem = events.standInProblem(text);
    if (problem) throw new SetupError(problem, events.placeOf(place));
    return { text, place };
  });
  const variables = files.flatMap(({ script = "" }) =>
    [...script.matchAll(READS_VARIABLE)].map(([, name]) => name)
  ).filter((name) => !Object.hasOwn(placeholders, name));
  const unset = variables.length > 0
    ? `The migrations ran with no value for ${
      [...new Set(variables)].join(", ")
    }. If the schema depends on one, give it in placeholders.`
    : [];
  return { statements, notices: events.notices().concat(unset) };
}

const READS_VARIABLE =
  /\b(?:process\.env(?:\.|\[["'])|Deno\.env\.get\(["'])(\w+)/g;
