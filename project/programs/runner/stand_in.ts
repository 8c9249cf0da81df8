// A module that is not installed, or that cannot load here, is replaced by an object that takes any use and
// does nothing. Most are loggers, decorators and the app's own connection, on which no schema rests. The run
// fails where one may: the host looks for a stand-in's text in DDL, and the rest is seen here.
import { ask, end } from "./host.ts";

interface Origin {
  /** What it turns into as text. */
  mark: string;
}

const DDL = /\b(?:create|alter|drop)\s+\w+\s/i;
const BUILDS_SCHEMA = /^(?:create|alter|drop|rename)(?:Table|View|Index)/;

const standIns = new WeakSet<object>();
/** Makes each result differ, as generated keys must. */
let calls = 0;
/** Those that the running migration has read and not used since. */
let unused: Map<object, Error> | undefined;

export function standInFor(name: string, cause: string): object {
  return standIn({ mark: ask("standIn", name, cause) }, "");
}

export function isStandIn(value: unknown): boolean {
  return standIns.has(value as object);
}

/** Runs a migration, during which stand-ins may not decide anything. */
export async function watchingStandIns<T>(apply: () => T): Promise<T> {
  unused = new Map();
  const result = await apply();
  // A value that is only read was tested, or taken as an option.
  for (const error of unused.values()) end(error);
  unused = undefined;
  return result;
}

function standIn(origin: Origin, key: string): object {
  const use = (): unknown => unused?.delete(proxy);
  const invoke = (args: unknown[]): void => {
    use();
    const mayBuild = BUILDS_SCHEMA.test(key) || args.some(mayBuildSchema);
    if (unused && mayBuild) end(new Error(origin.mark));
  };
  const proxy: object = new Proxy(function () {}, {
    get(target, property): unknown {
      use();
      if (property === "prototype") return target.prototype;
      if (property === "__esModule") return true;
      if (property === Symbol.toPrimitive || property === "toJSON") {
        return () => origin.mark;
      }
      if (unused && property === Symbol.iterator) end(new Error(origin.mark));
      if (typeof property === "symbol" || property === "then") return undefined;
      const member = standIn(origin, property);
      unused?.set(member, new Error(origin.mark));
      return member;
    },
    apply(_target, _this, args): unknown {
      invoke(args);
      // A library would take a function for a callback, and text goes into a row as it is.
      return unused ? origin.mark + ++calls : standIn(origin, "");
    },
    construct(_target, args): object {
      invoke(args);
      return standIn(origin, "");
    },
  });
  standIns.add(proxy);
  return proxy;
}

/** Whether an argument is DDL, or holds a way to run some: a handle, a builder or a callback. */
function mayBuildSchema(value: unknown): boolean {
  const seen = new Set<unknown>([value]);
  for (const it of seen) {
    if (isStandIn(it)) {
      unused?.delete(it as object);
    } else if (typeof it === "string" ? DDL.test(it) : isLive(it)) {
      return true;
    } else if (it && typeof it === "object" && !ArrayBuffer.isView(it)) {
      if (!(it instanceof Error)) Object.values(it).forEach((v) => seen.add(v));
    }
  }
  return false;
}

function isLive(value: unknown): boolean {
  if (typeof value !== "object" || !value) return typeof value === "function";
  const prototype = Object.getPrototypeOf(value);
  return prototype && prototype !== Object.prototype &&
    ![Array, Date, Error, Uint8Array].some((type) => value instanceof type);
}
