/**
 * The part of Deno's global that values come from. Its own declarations are inside its executable, where
 * a linter cannot read them. Any other member is unresolved, and so goes unchecked.
 */
export const RUNTIME_GLOBALS: { path: string; text: string } = {
  path: "/safeql/runtime_globals.d.ts",
  text: `declare namespace Deno {
    const env: {
      get(key: string): string | undefined;
      has(key: string): boolean;
      toObject(): { [key: string]: string };
    };
    const args: string[];
    const pid: number;
    function cwd(): string;
    function hostname(): string;
    function readFile(path: string | URL, options?: unknown): Promise<Uint8Array>;
    function readFileSync(path: string | URL): Uint8Array;
    function readTextFile(path: string | URL, options?: unknown): Promise<string>;
    function readTextFileSync(path: string | URL): string;
  }`,
};
