import assert from "node:assert/strict";
import { mkdirSync, symlinkSync } from "node:fs";
import { relative } from "node:path";
import { ScratchProject } from "../../tests/support/scratch_project.ts";
import { resolveImport } from "./resolve_import.ts";

const json = JSON.stringify;

function resolver(project, importer) {
  return (specifier) => {
    const target = resolveImport(specifier, project.path(importer), new Set());
    return target.kind === "file"
      ? relative(project.dir, target.path).replaceAll("\\", "/")
      : target.kind === "package"
      ? `npm ${target.specifier.name} ${target.specifier.range} ${target.specifier.subpath}`
      : target.kind;
  };
}

Deno.test("a relative import may leave out its extension, or name the compiled file", () => {
  using project = new ScratchProject({
    "a.ts": "",
    "a.js": "",
    "b.mts": "",
    "c/index.tsx": "",
    "d.js": "",
    "e.d.ts": "",
  });
  assert.deepEqual(
    ["./a", "./a.js", "./b.mjs", "./c", "./d.js", "./e", "./gone.ts"].map(
      resolver(project, "main.ts"),
    ),
    ["a.ts", "a.ts", "b.mts", "c/index.tsx", "d.js", "e.d.ts", "ambient"],
  );
});

Deno.test("a member of a Deno workspace sees its own imports, the root's, and the other members", () => {
  using project = new ScratchProject({
    "deno.jsonc":
      `{ /* the root */ "workspace": ["./packages/*"], "importMap": "./maps/map.json" }`,
    "maps/map.json": json({
      imports: {
        "@/": "../root/",
        pg: "npm:postgres@3",
        std: "jsr:@std/fs@1",
        near: "../root/a.ts",
      },
      scopes: { "../packages/app/": { near: "../root/b.ts" } },
    }),
    "packages/app/deno.json": json({ imports: { "@/own/": "./own/" } }),
    "packages/app/own/a.ts": "",
    "packages/db/deno.json": json({ name: "@acme/db", exports: "./mod.ts" }),
    "packages/db/mod.ts": "",
    "root/a.ts": "",
    "root/b.ts": "",
  });
  assert.deepEqual(
    [
      "@/own/a.ts",
      "@/a.ts",
      "near",
      "jsr:@acme/db@1",
      "pg/types",
      "std/walk",
      "node:fs",
    ]
      .map(resolver(project, "packages/app/main.ts")),
    [
      "packages/app/own/a.ts",
      "root/a.ts",
      "root/b.ts",
      "packages/db/mod.ts",
      "npm postgres 3 /types",
      "remote",
      "ambient",
    ],
  );
});

Deno.test("tsconfig's paths are inherited, and a linked package is the user's own code", () => {
  using project = new ScratchProject({
    "tsconfig.json": json({
      files: [],
      references: [{ path: "./tsconfig.app.json" }],
    }),
    "tsconfig.app.json": json({
      extends: ["./tsconfig.json", "./config/base.json"],
    }),
    "config/base.json": json({
      compilerOptions: {
        paths: { "~/*": ["../src/*"], "~/db/*": ["../db/*"] },
      },
    }),
    "src/a.ts": "",
    "db/a.ts": "",
    "shared/package.json": json({
      exports: { "./*": { require: "./no.js", import: "./src/*.js" } },
    }),
    "shared/src/a.ts": "",
    "node_modules/real/package.json": json({ types: "index.d.ts" }),
    "node_modules/real/index.d.ts": "",
  });
  mkdirSync(project.path("node_modules/@acme"));
  symlinkSync(
    project.path("shared"),
    project.path("node_modules/@acme/shared"),
    "junction",
  );
  assert.deepEqual(
    ["~/a", "~/db/a", "@acme/shared/a", "real"].map(
      resolver(project, "src/main.ts"),
    ),
    ["src/a.ts", "db/a.ts", "shared/src/a.ts", "npm real undefined "],
  );
});

Deno.test("a broken manifest says nothing", () => {
  using project = new ScratchProject({
    "deno.json": json({
      imports: { a: 1 },
      workspace: 2,
      links: {},
      scopes: null,
    }),
    "tsconfig.json": "{ nope",
  });
  assert.equal(resolver(project, "main.ts")("a"), "npm a undefined ");
});
