import { Console } from "node:console";
import process from "node:process";

/** Those of the console's methods that print to standard output. */
const CONSOLE_METHODS = [
  "log",
  "info",
  "debug",
  "dir",
  "dirxml",
  "table",
  "count",
  "countReset",
  "group",
  "groupCollapsed",
  "groupEnd",
  "time",
  "timeLog",
  "timeEnd",
  "clear",
];

type Diversion = [from: object, to: object, keys: string[]];

let diversions: Diversion[] | undefined;

/**
 * Sends what this thread prints to standard error, so that a config or a plugin cannot spoil output
 * that a program reads. Returns a function that undoes it.
 */
export function divertStdout(): () => void {
  diversions ??= findDiversions();
  const undo = diversions.flatMap(([from, to, keys]) =>
    keys.map((key) => {
      const own = Object.getOwnPropertyDescriptor(from, key);
      const target = Reflect.get(to, key);
      const value = typeof target === "function" ? target.bind(to) : target;
      const open = { configurable: true, enumerable: true, writable: true };
      Object.defineProperty(from, key, { ...open, value });
      return () =>
        own
          ? Object.defineProperty(from, key, own)
          : Reflect.deleteProperty(from, key);
    })
  );
  return () => undo.forEach((restore) => restore());
}

function findDiversions(): Diversion[] {
  const { stdout, stderr } = process;
  const all: Diversion[] = [
    [console, new Console(stderr), CONSOLE_METHODS],
    [stdout, stderr, ["write"]],
  ];
  const deno = Reflect.get(globalThis, "Deno");
  if (deno?.stdout) {
    all.push([deno.stdout, deno.stderr, ["write", "writeSync", "writable"]]);
  }
  return all;
}
