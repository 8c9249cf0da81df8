// Measures us beside the peers, and prints the tables of docs/performance.md.
// Usage: deno task bench [--runs N] [check] [generate] [scale] [watch]
import process from "node:process";
import { parseArgs } from "node:util";
import { installedTarball } from "../tests/support/npm_package.ts";
import { PostgresServer } from "../tests/support/postgres_server.ts";
import type { Contender } from "./contender.ts";
import { type Measured, median } from "./measure.ts";
import { ourEslint } from "./our_eslint.ts";
import { ourChecks, ourGenerate, ourNodeProject, ourProject } from "./ours.ts";
import { eslintPeer, peerProject, pgtypedPeer } from "./peers.ts";
import { WATCHES, watchRow } from "./watch.ts";
import { makeWorkload } from "./workload.ts";

const { values, positionals } = parseArgs({
  args: process.argv.slice(2),
  options: { runs: { type: "string", default: "5" } },
  allowPositionals: true,
});
const RUNS = Number(values.runs);
const WATCH_EDITS = 1000;
const workload = makeWorkload();

const PARTS: Record<string, () => Promise<void>> = {
  async check(): Promise<void> {
    await using server = await PostgresServer.start();
    const url = await server.createDatabase(workload.schema);
    using theirs = peerProject(workload, url);
    using ours = ourProject(workload);
    using onNode = ourNodeProject(workload);
    const contenders = [
      eslintPeer(theirs, workload),
      ...Object.values(ourChecks(ours, workload)),
      ourEslint(onNode, workload, await installedTarball()),
    ];
    const runs = await alternate(contenders);
    printComparison(contenders, runs);
  },

  async generate(): Promise<void> {
    await using server = await PostgresServer.start();
    const url = await server.createDatabase(workload.schema);
    using theirs = peerProject(workload, url);
    using project = ourProject(workload);
    const peer = pgtypedPeer(theirs, workload);
    const ours = ourGenerate(project, workload);
    // The peer takes minutes, so it runs once.
    const once = await peer.run();
    const [runs] = await alternate([ours]);
    printComparison([peer, ours], [runs.map(() => once), runs]);
  },

  async scale(): Promise<void> {
    const sizes = [[2000, 60], [20_000, 60], [2000, 1060]];
    const columns = ["unchanged", "edited", "fresh", "noCache"] as const;
    const { length } = columns;
    using projects = new DisposableStack();
    const contenders = sizes.flatMap(([queries, tables]) => {
      const sized = makeWorkload(queries, tables);
      const checks = ourChecks(projects.use(ourProject(sized)), sized);
      return columns.map((name) => checks[name]);
    });
    const runs = await alternate(contenders);
    printTable(
      [
        "Queries",
        "Tables",
        ...contenders.slice(0, length).map(({ name }) => name),
      ],
      sizes.map((size, row) => [
        ...size.map((count) => count.toLocaleString("en")),
        ...runs.slice(row * length, (row + 1) * length).map((each) =>
          `${seconds(each)}, ${memory(each)}`
        ),
      ]),
    );
  },

  async watch(): Promise<void> {
    const rows: string[][] = [];
    for (const watching of WATCHES) {
      using project = ourProject(workload);
      rows.push(await watchRow(project, watching, WATCH_EDITS));
    }
    const memoryAt = ["101–200", "501–600", "901–1,000"]
      .map((edits) => `Memory, edits ${edits}`);
    printTable(["", "Median", "95th percentile", ...memoryAt], rows);
  },
};

for (const name of positionals.length > 0 ? positionals : Object.keys(PARTS)) {
  if (!Object.hasOwn(PARTS, name)) {
    throw new Error(`Unknown part "${name}". Use ${Object.keys(PARTS)}.`);
  }
  await PARTS[name]();
}

/** Runs each in turn, round after round, so that a busy moment costs all alike. The first round only warms up. */
async function alternate(contenders: Contender[]): Promise<Measured[][]> {
  const runs = contenders.map((): Measured[] => []);
  for (let round = 0; round <= RUNS; round++) {
    for (const [index, { name, run }] of contenders.entries()) {
      const measured = await run();
      console.error(`${round}/${RUNS} ${name}: ${seconds([measured])}`);
      if (round > 0) runs[index].push(measured);
    }
  }
  return runs;
}

/** The first contender is the peer. A ratio is the median of each round's ratio. */
function printComparison(contenders: Contender[], runs: Measured[][]): void {
  const ratio = (own: Measured[]): string =>
    median(own.map((run, round) => runs[0][round].seconds / run.seconds))
      .toFixed(1);
  printTable(
    ["", "Time", "Times faster", "Peak memory"],
    contenders.map(({ name }, index) => {
      const own = runs[index];
      return [name, seconds(own), index ? ratio(own) : "", memory(own)];
    }),
  );
}

function seconds(runs: Measured[]): string {
  return `${median(runs.map((run) => run.seconds)).toFixed(2)} s`;
}

function memory(runs: Measured[]): string {
  return `${Math.max(...runs.map((run) => run.megabytes)).toFixed(0)} MB`;
}

function printTable(head: string[], rows: string[][]): void {
  const lines = [head, head.map(() => "---"), ...rows];
  console.log(`${lines.map((row) => `| ${row.join(" | ")} |\n`).join("")}`);
}
