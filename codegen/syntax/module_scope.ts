import type { OutputSettings } from "./settings.ts";
import { HEADER } from "./header.ts";
import { object } from "./expressions.ts";
import { type Code, layOut } from "./layout.ts";
import { literal } from "./literals.ts";

interface Import {
  local: string;
  typeOnly: boolean;
}

/** The module being written: the names that are taken in it, and what it turns out to need. */
export class ModuleScope {
  /** Set by whoever writes the type `any`, which linters must be told to allow. */
  usesAny = false;
  readonly #taken: Set<string>;
  /** By specifier, then by exported name. `*` is the whole module. */
  readonly #imports = new Map<string, Map<string, Import>>();
  readonly #functions = new Map<string, { local: string; code: Code }>();

  /** What the module exports keeps its name, and everything else makes way. */
  constructor(readonly settings: OutputSettings, exported: Iterable<string>) {
    this.#taken = new Set(exported);
  }

  /** Takes a name, or the nearest that is free. */
  declare(wanted: string): string {
    let name = wanted;
    for (let n = 2; this.#taken.has(name); n++) name = `${wanted}${n}`;
    this.#taken.add(name);
    return name;
  }

  importValue(specifier: string, name: string, wanted = name): string {
    return this.#import(specifier, name, wanted, false);
  }

  importType(specifier: string, name: string): string {
    // Inside a query's namespace these two names mean its own types.
    const hidden = name === "Params" || name === "Result";
    return this.#import(specifier, name, hidden ? `${name}2` : name, true);
  }

  /** Declares a function that the module's queries share, the first time that it is asked for. */
  sharedFunction(wanted: string, write: (name: string) => Code): string {
    if (!this.#functions.has(wanted)) {
      const local = this.declare(wanted);
      this.#functions.set(wanted, { local, code: write(local) });
    }
    return this.#functions.get(wanted)!.local;
  }

  /** The whole file, around the paragraphs of its body. */
  finish(paragraphs: string[]): string {
    const header = [
      HEADER,
      ...this.settings.customStyle ? ["// deno-fmt-ignore-file"] : [],
      ...this.usesAny ? ["// deno-lint-ignore-file no-explicit-any"] : [],
    ];
    const { clientModule } = this.settings;
    const imports = [...this.#imports]
      .sort(([a], [b]) =>
        Number(b === clientModule) - Number(a === clientModule)
      )
      .map(([specifier, names]) => layOut(importOf(specifier, names)));
    const functions = [...this.#functions.values()].map(({ code }) =>
      layOut(code)
    );
    return [header.join("\n"), imports.join("\n"), ...paragraphs, ...functions]
      .filter(Boolean).join("\n\n") + "\n";
  }

  #import(
    specifier: string,
    name: string,
    wanted: string,
    typeOnly: boolean,
  ): string {
    const names = this.#imports.get(specifier) ?? new Map<string, Import>();
    this.#imports.set(specifier, names);
    const entry = names.get(name) ?? { local: this.declare(wanted), typeOnly };
    entry.typeOnly &&= typeOnly;
    names.set(name, entry);
    return entry.local;
  }
}

function importOf(specifier: string, names: Map<string, Import>): Code {
  const from = ` from ${literal(specifier)};`;
  const whole = names.get("*");
  if (whole) return `import * as ${whole.local}${from}`;
  const onlyTypes = [...names.values()].every(({ typeOnly }) => typeOnly);
  const sortKey = (name: string): string => `${name.toLowerCase()} ${name}`;
  const items = [...names].sort(([a], [b]) => sortKey(a) < sortKey(b) ? -1 : 1)
    .map(([name, { local, typeOnly }]) =>
      (typeOnly && !onlyTypes ? "type " : "") +
      (local === name ? name : `${name} as ${local}`)
    );
  const list = items.length === 1 ? `{ ${items[0]} }` : object(items);
  return [onlyTypes ? "import type " : "import ", list, from];
}
