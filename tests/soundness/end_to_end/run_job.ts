import process from "node:process";
import { fileURLToPath } from "node:url";
import {
  betterSqlite3Folder,
  bunPath,
} from "../../drivers/installed_drivers.ts";
import type { ScratchProject } from "../../support/scratch_project.ts";
import { PACKAGES } from "./application.ts";
import { DRIVERS } from "./drivers.ts";
import type { Job, Outcome } from "./trial.ts";

const RUNNER = fileURLToPath(new URL("run/run_trials.ts", import.meta.url));

/**
 * Runs a project's queries in the runtime that the driver needs, and gives the outcomes of each trial's
 * calls. Bun bundles the project first, since Node 20 cannot read TypeScript.
 */
export async function runJob(
  project: ScratchProject,
  job: Job,
): Promise<Outcome[][]> {
  const { runtime } = DRIVERS[job.driver];
  const packages = runtime === "node" ? betterSqlite3Folder() : undefined;
  const modules = new Set(job.trials.flatMap(({ module }) => module ?? []));
  project.write({
    "job.json": JSON.stringify({ ...job, packages }),
    "main.ts": [
      `import { runTrials } from ${JSON.stringify(RUNNER)};`,
      'await runTrials("job.json", "outcomes.json", {',
      ...[...modules].map((path) => `  "${path}": () => import("./${path}"),`),
      "});",
    ].join("\n"),
  });
  const run = async ([command, ...args]: string[]): Promise<void> => {
    const { code, stderr } = await project.run(command, args);
    if (code === 0) return;
    throw new Error(
      `Seed ${job.seed} could not run on ${job.driver}:\n${stderr}`,
    );
  };
  await run([
    bunPath(),
    ...["build", "main.ts", "--target=node", "--outfile=main.mjs"],
    ...PACKAGES.map((name) => `--external=${name}`),
  ]);
  const commands = {
    // Optimising PGlite's WebAssembly costs more than one job wins back.
    deno: [
      process.execPath,
      "run",
      "-A",
      "--no-lock",
      "--no-code-cache",
      "--v8-flags=--liftoff-only",
    ],
    node: ["node"],
    bun: [bunPath(), "--no-install"],
  };
  await run([...commands[runtime], "main.mjs"]);
  return JSON.parse(project.read("outcomes.json"));
}
