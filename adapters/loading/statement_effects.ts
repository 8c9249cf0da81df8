import {
  type Dialect,
  isSignificant,
  tokenize,
  unquoteName,
} from "@safeql/core/internal/sql";
import { type Part, UNKNOWN } from "../gaps/gap.ts";
import type { SchemaStatement } from "../input/schema_input.ts";

/** What a statement does to a schema, as far as its words tell. The engine cannot say: it did not run it. */
export interface Effects {
  /** The name of what it creates, alters or drops. */
  subject?: string;
  /** What it creates, adds or changes, and what it renames something to. */
  makes: Part[];
  /** What it drops or renames. */
  removes: Part[];
}

// In an outline, words are one space apart, names have no schema, and brackets are empty.
const KIND =
  "table|view|sequence|index|trigger|policy|rule|function|procedure|routine|aggregate|type|domain|schema|extension|server|wrapper|configuration|dictionary|collation|class|family|publication|statistics|language|method";
const OPENING = new RegExp(
  `^(create|alter|drop) (?:[a-z]+ ){0,4}?(${KIND}) (?:concurrently )?(?:if (?:not )?exists )?(?:only )?(\\S+) ?(.*)$`,
  "s",
);
const RELATION = /^(?:table|view|sequence)$/;
const OWNER = /(?:^| )on (?:only )?(\S+)/;
const RULE =
  /^(?:add|drop|alter|rename|validate) (?:constraint|primary|unique|foreign|check|exclude)\b/;

export function effectsOf(
  { text, unread }: Pick<SchemaStatement, "text" | "unread">,
  dialect: Dialect,
): Effects {
  const sql = unread === undefined ? text : text.replaceAll("?", UNKNOWN);
  if (!/^do\b/i.test(sql)) return readOutline(outline(sql, dialect));
  const body = tokenize(sql, dialect).find(({ kind }) => kind === "string");
  const inner = outline(body?.text.replace(/^\$\w*\$|^'/, "") ?? "", dialect)
    .split(" ; ").flatMap((one) => /\b(?:create|alter) .*/s.exec(one) ?? []);
  return { makes: inner.flatMap((one) => readOutline(one).makes), removes: [] };
}

function outline(sql: string, dialect: Dialect): string {
  const words: string[] = [];
  let depth = 0;
  for (const token of tokenize(sql, dialect).filter(isSignificant)) {
    const { kind, text } = token;
    if (text === "(" || text === ")") {
      depth += text === "(" ? 1 : -1;
      if (depth === 0) words.push("()");
    } else if (depth > 0) continue;
    else if (text === ".") words.pop();
    else if (kind === "quoted name" || kind === "string") {
      // SQLite takes a string for a name. The quote keeps a name from being read as a keyword.
      const name = unquoteName({ kind: "quoted name", text }, dialect);
      words.push(`"${name.toLowerCase().replace(/\s/g, "\0")}`);
    } else words.push(text.toLowerCase());
  }
  return words.join(" ");
}

function nameOf(word: string): string {
  return word.replace(/^"/, "").replaceAll("\0", " ");
}

function readOutline(words: string): Effects {
  if (words.startsWith("import foreign schema")) {
    return { makes: [{ kind: "relation", name: UNKNOWN }], removes: [] };
  }
  const [, verb, what, written, rest] = OPENING.exec(words) ?? [];
  if (!verb) return { makes: [], removes: [] };
  const subject = nameOf(written);
  const kind = RELATION.test(what) ? "relation" : "other";
  const part: Part = { kind, name: subject };
  if (verb === "drop") {
    const others = [...rest.matchAll(/, (\S+)/g)]
      .map(([, name]): Part => ({ kind, name: nameOf(name) }));
    return { subject, makes: [], removes: [part, ...others] };
  }
  if (verb === "create") {
    const table = kind === "other" && OWNER.exec(rest)?.[1];
    const isStale = kind === "relation" &&
      words.startsWith("create or replace");
    const makes: Part[] = [isStale ? { ...part, isStale } : part];
    if (table) makes.push({ kind: "rules", name: nameOf(table) });
    return { subject, makes, removes: [] };
  }
  const renamed = /^rename to (\S+)/.exec(rest)?.[1];
  if (renamed) {
    const makes = [{ ...part, name: nameOf(renamed) }];
    return { subject, makes, removes: [part] };
  }
  const actions = kind === "relation"
    ? rest.split(" , ").map((action) => readAction(action, subject))
    : [];
  return {
    subject,
    makes: actions.flatMap(({ makes }) => makes),
    removes: actions.flatMap(({ removes }) => removes),
  };
}

/** One action of an ALTER TABLE. */
function readAction(action: string, table: string): Effects {
  const column = (word: string): Part => (
    { kind: "column", table, name: nameOf(word) }
  );
  if (action.startsWith(UNKNOWN)) {
    return { makes: [column(UNKNOWN)], removes: [] };
  }
  const rules: Part = { kind: "rules", name: table };
  if (RULE.test(action)) {
    const [, verb, name] = /^(\w+) constraint (?:if exists )?(\S+)/
      .exec(action) ?? [];
    const own: Part[] = name ? [{ kind: "other", name: nameOf(name) }] : [];
    return verb === "drop" || verb === "rename"
      ? { makes: [], removes: own }
      : { makes: verb === "add" ? [rules, ...own] : [rules], removes: [] };
  }
  const [, verb, name, rest] =
    /^(add|drop|alter|rename) (?:column )?(?:if (?:not )?exists )?(\S+) ?(.*)/s
      .exec(action) ?? [];
  switch (verb) {
    case "add":
      return { makes: [column(name)], removes: [] };
    case "drop":
      return { makes: [], removes: [column(name)] };
    case "rename":
      return { makes: [column(rest.slice(3))], removes: [column(name)] };
    case "alter":
      return {
        makes: /^(?:set default|add generated)\b/.test(rest)
          ? [rules]
          : [{ ...column(name), isStale: true }],
        removes: [],
      };
    default:
      return { makes: [], removes: [] };
  }
}
