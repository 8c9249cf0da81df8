import { execFileSync } from "node:child_process";
import { createHash } from "node:crypto";
import { once } from "node:events";
import { mkdirSync, readdirSync, readFileSync } from "node:fs";
import { createServer, type IncomingMessage, type Server } from "node:http";
import type { AddressInfo } from "node:net";
import { join, relative } from "node:path";
import { buffer } from "node:stream/consumers";
import { copyCheckout } from "./checkout_copy.ts";
import { ScratchProject } from "./scratch_project.ts";

const PACKAGE = /^\/api\/scopes\/(\w+)\/packages\/([\w-]+)$/;
const UPLOAD = /^\/api\/scopes\/(\w+)\/packages\/([\w-]+)\/versions\/(.+)$/;

/** A registry of JSR's shape on loopback. Its packages come from the real `deno publish`, which rewrites their imports. */
export class JsrRegistry {
  readonly #scratch = new ScratchProject();
  readonly #served = new Map<string, string | Uint8Array>();
  readonly #server: Server = createServer(async (request, response) => {
    const { pathname } = new URL(request.url!, this.url);
    const body = await this.#answer(pathname, request);
    response.writeHead(body === undefined ? 404 : 200, {
      "content-type": pathname.endsWith(".ts")
        ? "text/typescript"
        : "application/json",
    }).end(body ?? '{ "code": "notFound", "message": "Not found" }');
  });

  /** Starts one that holds the checkout's packages. */
  static async start(): Promise<JsrRegistry> {
    const registry = new JsrRegistry();
    await once(registry.#server.listen(0, "127.0.0.1"), "listening");
    using copy = copyCheckout();
    copy.env.JSR_URL = registry.url;
    const { code, stderr } = await copy.deno(
      "publish",
      "--token=unused",
      "--no-check",
      "--no-provenance",
      "--allow-slow-types",
      "--allow-dirty",
    );
    if (code === 0) return registry;
    registry[Symbol.dispose]();
    throw new Error(stderr);
  }

  /** For `JSR_URL`. */
  get url(): string {
    return `http://127.0.0.1:${(this.#server.address() as AddressInfo).port}/`;
  }

  /** A folder for each package, with the files that were published. */
  get folders(): string[] {
    return readdirSync(this.#scratch.dir).map((name) =>
      this.#scratch.path(name)
    );
  }

  /** Answers nothing but 404 from now on, so that only what Deno has fetched can run. */
  empty(): void {
    this.#served.clear();
  }

  [Symbol.dispose](): void {
    this.#server.close();
    this.#server.closeAllConnections();
    this.#scratch[Symbol.dispose]();
  }

  async #answer(
    path: string,
    request: IncomingMessage,
  ): Promise<string | Uint8Array | undefined> {
    if (PACKAGE.test(path)) return "{}";
    const [, scope, name, version] = UPLOAD.exec(path) ?? [];
    if (!version || request.method !== "POST") return this.#served.get(path);
    this.#add(scope, name, version, await buffer(request));
    return JSON.stringify({ id: name, status: "success" });
  }

  #add(scope: string, name: string, version: string, tar: Uint8Array): void {
    const dir = this.#scratch.path(name);
    mkdirSync(dir);
    execFileSync("tar", ["-xzf", "-"], { cwd: dir, input: tar, stdio: "pipe" });
    const base = `/@${scope}/${name}`;
    const manifest: Record<string, { size: number; checksum: string }> = {};
    const entries = readdirSync(dir, { recursive: true, withFileTypes: true });
    for (const entry of entries.filter((entry) => entry.isFile())) {
      const file = join(entry.parentPath, entry.name);
      const path = `/${relative(dir, file).replaceAll("\\", "/")}`;
      const bytes = readFileSync(file);
      const hash = createHash("sha256").update(bytes).digest("hex");
      manifest[path] = { size: bytes.length, checksum: `sha256-${hash}` };
      this.#served.set(`${base}/${version}${path}`, bytes);
    }
    const { exports } = JSON.parse(this.#scratch.read(`${name}/deno.json`));
    this.#served.set(
      `${base}/${version}_meta.json`,
      JSON.stringify({ exports, manifest }),
    ).set(
      `${base}/meta.json`,
      JSON.stringify({ scope, name, versions: { [version]: {} } }),
    );
  }
}
