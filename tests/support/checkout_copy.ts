import { execFileSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { CHECKOUT, type Files, ScratchProject } from "./scratch_project.ts";

/** What a clone would hold if the work tree were committed, less the tests. */
export function checkoutFiles(): Files {
  const names = execFileSync(
    "git",
    ["ls-files", "-z", "--cached", "--others", "--exclude-standard"],
    { cwd: CHECKOUT, encoding: "utf8" },
  ).split("\0").sort().filter((name) =>
    name && !/_test\.ts$|\/testdata\//.test(name) &&
    existsSync(join(CHECKOUT, name))
  );
  return Object.fromEntries(
    names.map((name) => [name, readFileSync(join(CHECKOUT, name))]),
  );
}

/** A copy to pack or publish, so that nothing is written in the checkout. */
export function copyCheckout(): ScratchProject {
  return new ScratchProject(checkoutFiles());
}

/** A copy that is a git repository, to install from. */
export function commitCheckout(): ScratchProject {
  const copy = copyCheckout();
  const git = (...args: string[]) =>
    execFileSync("git", args, { cwd: copy.dir });
  git("init", "--quiet");
  git("add", ".");
  git(
    "-c",
    "user.name=test",
    "-c",
    "user.email=test@example.com",
    "commit",
    "--no-gpg-sign",
    "-m",
    "all",
  );
  return copy;
}
