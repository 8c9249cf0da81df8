// Run by Node, in the folder that has Miniflare: gives the job's calls to its Worker, and prints the answer.
import { createRequire } from "node:module";
import { resolve } from "node:path";
import process from "node:process";
import type { Job } from "./run_job.ts";

const job: Job = JSON.parse(process.argv[1]);
const { Miniflare } = createRequire(resolve("package.json"))("miniflare");
const miniflare = new Miniflare({
  host: "127.0.0.1",
  // Otherwise it downloads `request.cf` from Cloudflare.
  cf: false,
  compatibilityDate: "2026-04-26",
  modules: true,
  script: job.worker,
  d1Databases: ["DB"],
  durableObjects: { STORE: { className: "Store", useSQLite: true } },
});
try {
  const response = await miniflare.dispatchFetch("http://localhost/", {
    method: "POST",
    body: JSON.stringify(job.calls),
  });
  console.log(await response.text());
} finally {
  await miniflare.dispose();
}
