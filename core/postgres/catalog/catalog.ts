import type { PostgresSession } from "../../describe/mod.ts";
import { typeFieldOf } from "../tree/node_type.ts";
import { readTree, type Tree } from "../tree/read_tree.ts";
import { TreeNode, type TreeValue } from "../tree/tree_node.ts";
import { UnreadableTree } from "../tree/unreadable_tree.ts";
import type { Entries } from "./entries.ts";
import {
  analyseBodies,
  seesMoreOverloads,
  type SqlFunction,
} from "./function_bodies.ts";
import { DEFAULT_COLLATION, FIRST_USER_OID, OID } from "../tree/oids.ts";
import { entriesQuery, SERVER_VERSION, tablesAfter } from "./queries.ts";

type Kind = keyof Entries;

/** In the order in which one kind tends to lead to the next, so that few rounds are needed. */
const KINDS: Kind[] = [
  "relations",
  "operators",
  "functions",
  "types",
  "collations",
];

const LOADS_WITHOUT_READ_AHEAD = 2;

/** The part of the system catalog that the statements so far refer to. Little else is ever read. */
export class Catalog {
  /** The server's major version, once anything has been loaded. */
  version = 0;
  #entries: { [K in Kind]: Map<number, Entries[K] | undefined> } = {
    relations: new Map(),
    operators: new Map(),
    functions: new Map(),
    types: new Map(),
    collations: new Map(),
  };
  #wanted = new Map(KINDS.map((kind) => [kind, new Set<number>()]));
  #relationLoads = 0;
  #storedTrees = new Map<string, Tree | undefined>();
  /** The functions that queries call, whose bodies have yet to be looked for. */
  #called = new Set<number>();
  #bodies = new Map<number, Tree | undefined>();

  constructor(private readonly session: PostgresSession) {
    for (const oid of Object.values(OID)) this.want("types", oid);
  }

  /** Nothing if the object was not loaded, or has been dropped. */
  get<K extends Kind>(kind: K, oid: number): Entries[K] | undefined {
    return this.#entries[kind].get(oid);
  }

  /** An object that a tree refers to. */
  referred<K extends Kind>(kind: K, oid: number): Entries[K] {
    const entry = this.get(kind, oid);
    if (entry) return entry;
    throw new UnreadableTree(`${oid} is not among the catalog's ${kind}`);
  }

  /** The parsed form of an entry's view definition, check or default. */
  tree(text: string): TreeNode {
    return this.trees(text)[0];
  }

  /** The same for a field that may be empty, or hold a list. */
  trees(text: string | null): TreeNode[] {
    if (text === null) return [];
    const tree = this.#storedTrees.get(text);
    if (!tree) {
      throw new UnreadableTree("a view, check or default is malformed");
    }
    return flattened(tree.root.get("items"));
  }

  /** The query that gives a SQL function's result, if it is known. */
  bodyOf(oid: number): TreeNode | undefined {
    const { body } = this.referred("functions", oid);
    if (!body) return undefined;
    if (body.tree !== null) return this.trees(body.tree).at(-1);
    const tree = this.#bodies.get(oid);
    const isUsers = (node: TreeNode): boolean =>
      ["funcid", "aggfnoid", "winfnoid", "opno"].some((field) =>
        node.prints(field) && node.number(field) >= FIRST_USER_OID
      );
    return seesMoreOverloads(body) && tree?.nodes.some(isUsers)
      ? undefined
      : tree?.root;
  }

  /** Has the next `load` read an object. */
  want(kind: Kind, oid: number): void {
    if (oid > 0 && !this.#entries[kind].has(oid)) {
      this.#wanted.get(kind)!.add(oid);
    }
  }

  /** Has the next `load` read all that a tree refers to. A field that is missing is left for lowering to find. */
  wantAllIn({ root, nodes }: Tree): void {
    if (root.prints("utilityStmt") && root.has("utilityStmt")) return;
    const isQuery = nodes.some(({ type }) => type === "QUERY");
    for (const node of nodes) {
      if (isQuery && node.type === "FUNCEXPR" && node.prints("funcid")) {
        this.#called.add(Number(node.get("funcid")));
      }
      this.#wantIn(node, "types", typeFieldOf(node));
      for (const [kind, field] of REFERENCES.get(node.type) ?? []) {
        this.#wantIn(node, kind, field);
      }
      this.#wantIn(node, "collations", "inputcollid");
    }
  }

  #wantIn(node: TreeNode, kind: Kind, field?: string): void {
    if (field === undefined || !node.prints(field)) return;
    const value = node.get(field);
    if (Array.isArray(value)) {
      for (const oid of node.numbers(field)) this.want(kind, oid);
    } else if (kind !== "collations" || Number(value) !== DEFAULT_COLLATION) {
      this.want(kind, Number(value));
    }
  }

  /** Reads what is wanted, and all that it refers to in turn, with a query for each kind and round. */
  async load(): Promise<void> {
    this.version ||= Number((await this.session.query(SERVER_VERSION))[0][0]);
    for (;;) {
      const kind = KINDS.find((kind) => this.#wanted.get(kind)!.size > 0);
      if (kind) await this.#loadKind(kind);
      else if (this.#called.size > 0) await this.#loadBodies();
      else return;
    }
  }

  async #loadBodies(): Promise<void> {
    const functions = [...this.#called].filter((oid) => !this.#bodies.has(oid))
      .map((oid) => this.get("functions", oid))
      .filter((entry): entry is SqlFunction => Boolean(entry?.body));
    this.#called.clear();
    for (const { oid, body } of functions) {
      this.#bodies.set(oid, undefined);
      this.want("types", body.result);
      this.#store(body.defaults);
      this.#store(body.tree);
    }
    const strings = functions.filter(({ body }) => body.tree === null);
    for (const [{ oid }, tree] of await analyseBodies(strings, this.session)) {
      this.#bodies.set(oid, tree);
      this.wantAllIn(tree);
    }
  }

  async #loadKind<K extends Kind>(kind: K): Promise<void> {
    const wanted = this.#wanted.get(kind)!;
    if (kind === "relations") await this.#readAhead(wanted);
    const rows = await this.session.query(entriesQuery(kind, [...wanted]));
    for (const oid of wanted) this.#entries[kind].set(oid, undefined);
    wanted.clear();
    for (const [json] of rows) {
      const entry: Entries[K] = JSON.parse(json!);
      this.#entries[kind].set(entry.oid, entry);
      this.#follow[kind](entry);
    }
  }

  /** A linter asks file by file, and planning the query for a table costs as much as reading ten. */
  async #readAhead(wanted: Set<number>): Promise<void> {
    if (++this.#relationLoads <= LOADS_WITHOUT_READ_AHEAD) return;
    const known = [...this.#entries.relations.keys(), ...wanted];
    const [first] = wanted;
    const rows = await this.session.query(tablesAfter(first, known));
    for (const [oid] of rows) wanted.add(Number(oid));
  }

  #follow: { [K in Kind]: (entry: Entries[K]) => void } = {
    relations: ({ columns, checks, uniqueIndexes, definition }) => {
      for (const { type, expression } of columns) {
        this.want("types", type);
        this.#store(expression);
      }
      for (const { tree } of checks) this.#store(tree);
      for (const { expressions, predicate } of uniqueIndexes) {
        this.#store(expressions);
        this.#store(predicate);
      }
      this.#store(definition);
    },
    operators: (operator) => this.want("functions", operator.function),
    functions: ({ outputs }) => {
      for (const { type } of outputs) this.want("types", type);
    },
    types: ({ base, element, attributes, checks }) => {
      this.want("types", base);
      this.want("types", element);
      for (const { type } of attributes) this.want("types", type);
      for (const tree of checks) this.#store(tree);
    },
    collations: () => {},
  };

  #store(text: string | null): void {
    if (text === null || this.#storedTrees.has(text)) return;
    const tree = readTree(`{STORED :items ${text}}`);
    this.#storedTrees.set(text, tree);
    if (tree) this.wantAllIn(tree);
  }
}

function flattened(value: TreeValue): TreeNode[] {
  if (Array.isArray(value)) return value.flatMap(flattened);
  return value instanceof TreeNode ? [value] : [];
}

/** The fields that hold an OID or a list of them, beside an expression's own type and collation. */
const REFERENCES = new Map<string, [Kind, string][]>([
  ["AGGREF", [["functions", "aggfnoid"]]],
  ["DISTINCTEXPR", [["operators", "opno"]]],
  ["FUNCEXPR", [["functions", "funcid"]]],
  ["NULLIFEXPR", [["operators", "opno"]]],
  ["OPEXPR", [["operators", "opno"]]],
  ["RANGETBLENTRY", [["relations", "relid"], ["types", "coltypes"]]],
  ["RANGETBLFUNCTION", [["types", "funccoltypes"]]],
  ["SCALARARRAYOPEXPR", [["operators", "opno"]]],
  ["SETOPERATIONSTMT", [["types", "colTypes"]]],
  ["TABLEFUNC", [["types", "coltypes"]]],
  ["WINDOWFUNC", [["functions", "winfnoid"]]],
]);
