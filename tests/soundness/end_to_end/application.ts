import { existsSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { npmPackages } from "../../support/npm_packages.ts";
import {
  CHECKOUT,
  type Run,
  ScratchProject,
} from "../../support/scratch_project.ts";
import { Random } from "../generate/random.ts";
import type { ApplicationGrammar } from "../grammar/grammar.ts";
import { CLIENT_TAG, type Tag, type TestedDriver } from "./drivers.ts";
import {
  inlineModule,
  inlineQuery,
  readAnnotations,
} from "./inline_queries.ts";
import { queryFile, readSignature } from "./query_files.ts";
import type { Statement } from "./statements.ts";
import { functionName, inputName, type Trial, VALIDATORS } from "./trial.ts";

/** What an application's own code, or the code generated for it, imports. */
export const PACKAGES = [
  "@electric-sql/pglite",
  "arktype",
  "pg",
  "postgres",
  "postgres-3",
  "valibot",
  "zod",
];

export interface Setting {
  seed: number;
  grammar: ApplicationGrammar;
  driver: TestedDriver;
  schema: string;
  /** The server on which statements are described. Without one, the embedded engine reads the schema. */
  url?: string;
}

/** A user's project, whose queries the real CLI checks and generates. */
export class Application extends ScratchProject {
  constructor(private readonly setting: Setting) {
    const paths = { "@safeql/client": [join(CHECKOUT, "client/mod.ts")] };
    super({
      "schema.sql": setting.schema,
      "package.json": JSON.stringify({ type: "module" }),
      // Each query stays on its own line.
      ".prettierrc": JSON.stringify({ printWidth: 1e6 }),
      "tsconfig.json": JSON.stringify({
        compilerOptions: {
          strict: true,
          module: "preserve",
          allowImportingTsExtensions: true,
          noEmit: true,
          // A fix that writes `Buffer` must compile.
          types: ["node"],
          paths,
        },
      }),
    });
    this.env.SAFEQL_FALLBACKS = "error";
    const modules = join(
      npmPackages(...PACKAGES, "@types/node"),
      "node_modules",
    );
    symlinkSync(modules, this.path("node_modules"), "junction");
  }

  /** Writes the statements as inline queries, and lets `check --fix` annotate them. */
  async checkInline(statements: Statement[]): Promise<Trial[]> {
    const { seed, grammar, driver } = this.setting;
    const tags: ["client" | "raw", Tag][] = [["client", CLIENT_TAG]];
    if (driver.tag) tags.push(["raw", driver.tag]);
    const written = tags.map(([way, tag], turn) => {
      const queries = statements.map((statement) => {
        const random = Random.of(seed, statement.index, turn);
        return inlineQuery(statement, tag, grammar, random);
      });
      const module = `${way}/queries.ts`;
      this.write({ [module]: inlineModule(queries, tag) });
      this.#configure(way, [{ targets: tag.targets }], tag.plugin);
      return { way, module, queries };
    });

    const { stdout, stderr } = await this.#safeql(
      "check",
      ...["--fix", "--verbose", "--format", "json"],
      ...written.map(({ module }) => module),
    );
    const refusals = new Map<string, string>();
    for (const { file, line, messageId, message } of JSON.parse(stdout)) {
      refusals.set(`${file}:${line}`, `${messageId}: ${message}`);
    }
    for (
      const [, at, why] of stderr.matchAll(/^(.*?:\d+):\d+: (skipped.*)/gm)
    ) {
      refusals.set(at, why);
    }
    return written.flatMap(({ way, module, queries }) =>
      readAnnotations(this, module).map((annotated, at) => ({
        ...queries[at],
        ...annotated,
        way,
        module,
        suits: this.#suits(statements[at]),
        refusal: refusals.get(`${module}:${at + 2}`),
      }))
    );
  }

  /** Writes the statements as query files, and generates each with no validator and with one. */
  async generate(statements: Statement[]): Promise<Trial[]> {
    const waysOf = ({ index }: Statement): Trial["way"][] => [
      "generated",
      VALIDATORS[index % VALIDATORS.length],
    ];
    for (const statement of statements) {
      for (const way of waysOf(statement)) {
        const file = `files/${way}/${functionName(statement.index)}.sql`;
        this.write({ [file]: queryFile(statement) });
      }
    }
    const ways = [...new Set(statements.flatMap(waysOf))];
    this.#configure(
      "files",
      ways.map((way) => ({
        queries: way,
        generate: way === "generated" ? {} : { validator: way },
      })),
    );

    const config = "files/safeql.config.ts";
    const { stdout } = await this.#safeql("generate", "--config", config);
    const refusals = new Map(Array.from(
      stdout.matchAll(/^files\/generated\/(\w+)\.sql:\d+:\d+: error: (.*)/gm),
      ([, name, message]) => [name, message],
    ));
    return statements.flatMap((statement) => {
      const { index } = statement;
      const name = functionName(index);
      const moduleOf = (way: string): string =>
        `files/${way}/.generated/${name}.sql.ts`;
      const refusal = refusals.get(name);
      if (!refusal && !existsSync(this.path(moduleOf("generated")))) {
        throw new Error(`${name} has no module and no error:\n${stdout}`);
      }
      const signature = readSignature(
        refusal ? "" : this.read(moduleOf("generated")),
      );
      return waysOf(statement).map((way) => ({
        ...signature,
        index,
        way,
        source: queryFile(statement),
        suits: this.#suits(statement),
        refusal,
        module: refusal ? undefined : moduleOf(way),
      }));
    });
  }

  #suits({ inputs }: Statement): Trial["suits"] {
    const { grammar } = this.setting;
    return Object.fromEntries(
      [...inputs].flatMap(([number, input]) =>
        input.form === "rows"
          ? input.columns.map(({ sql, type }) => [sql, grammar.inputs[type]])
          : [[inputName(number), grammar.inputs[input.type]]]
      ),
    );
  }

  #configure(folder: string, connections: object[], plugin?: string): void {
    const { driver: { dialect, preset, options }, url } = this.setting;
    const schema = url
      ? { databaseUrl: url }
      : { definitions: "../schema.sql" };
    const all = connections.map((own) => ({
      dialect,
      driver: preset,
      driverOptions: options,
      ...schema,
      ...own,
    }));
    const from = plugin &&
      pathToFileURL(join(CHECKOUT, "lint/plugins", plugin)).href;
    this.write({
      [`${folder}/safeql.config.ts`]: [
        from ? `import plugin from ${JSON.stringify(from)};` : "",
        `const connections = ${JSON.stringify(all)};`,
        from ? "connections[0].plugins = [plugin()];" : "",
        "export default { connections };",
      ].join("\n"),
    });
  }

  /** Findings are expected. Any other failure stops the search. */
  async #safeql(...args: string[]): Promise<Run> {
    const run = await this.safeql(...args);
    if (run.code === 0 || run.code === 1 && run.stdout !== "") return run;
    throw new Error(
      `safeql ${args[0]} failed on seed ${this.setting.seed}:\n${run.stderr}`,
    );
  }
}
