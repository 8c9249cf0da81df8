import assert from "node:assert/strict";
import { symlinkSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { npmPackages } from "./npm_packages.ts";
import {
  CHECKOUT,
  type Files,
  type Run,
  ScratchProject,
} from "./scratch_project.ts";

const PACKAGES = ["arktype", "typescript-7", "valibot", "zod"];
const CLIENT = join(CHECKOUT, "client/mod.ts");

const STRICTEST = {
  strict: true,
  exactOptionalPropertyTypes: true,
  noImplicitReturns: true,
  noPropertyAccessFromIndexSignature: true,
  noUncheckedIndexedAccess: true,
  noUnusedLocals: true,
  noUnusedParameters: true,
  verbatimModuleSyntax: true,
};

/** A Deno project in which generated code can be checked and run: it has the client and every validator. */
export class GeneratedProject extends ScratchProject {
  constructor(files: Files = {}) {
    super({
      "package.json": JSON.stringify({
        type: "module",
        dependencies: Object.fromEntries(PACKAGES.map((name) => [name, "*"])),
      }),
      "deno.json": JSON.stringify({
        imports: { "@safeql/client": pathToFileURL(CLIENT).href },
        lock: false,
      }),
      ...files,
    });
    symlinkSync(
      join(npmPackages(...PACKAGES, "@types/node"), "node_modules"),
      this.path("node_modules"),
      "junction",
    );
  }

  /** Asserts that `deno fmt`, `deno lint`, `deno check` and the strictest `tsc` all pass these files. */
  async assertClean(files: string[]): Promise<void> {
    this.write({
      "strict.json": JSON.stringify({
        files,
        compilerOptions: {
          ...STRICTEST,
          target: "es2022",
          module: "preserve",
          allowImportingTsExtensions: true,
          erasableSyntaxOnly: true,
          noEmit: true,
          skipLibCheck: true,
          types: ["node"],
          paths: { "@safeql/client": [CLIENT] },
        },
      }),
    });
    const passes = ({ code, stdout, stderr }: Run): void =>
      assert.equal(code, 0, (stdout + stderr).slice(0, 20_000));
    passes(await this.deno("fmt", "--check", ...files));
    passes(await this.deno("lint", ...files));
    // The native compiler is several times quicker, and `deno check` stands for the older one.
    const tsc = ["node_modules/typescript-7/bin/tsc", "-p", "strict.json"];
    const { stdout, stderr } = await this.run("node", tsc);
    // The client's source, which users get compiled, is not held to these options.
    const errors = (stdout + stderr).split(/\n(?! )/).filter((error) =>
      error && !error.startsWith("../")
    );
    assert.deepEqual(errors, []);
    passes(await this.deno("check", "--quiet", ...files));
  }
}
