// Which of a script's DDL builds the schema, and which undoes a migration, resets the database or serves a test.
import { basename } from "node:path";
import {
  childrenOf,
  givenName,
  isFunction,
  isInside,
  lookUp,
  moduleOf,
  type Node,
  pathTo,
  propertyName,
  textOf,
} from "../syntax/mod.ts";

/** A statement of a script. */
export interface PlacedStatement {
  /** Where in the script it is made. */
  node: Node;
  dropsTable: boolean;
  isDrop: boolean;
}

// These see a name as its words, in lower case.
const UNDOES =
  /^(?:(?:sql|migrate|migration|run|on) )?(?:down|downgrade|rollback|roll back|revert|undo)\b|^(?!create|add|ensure).* (?:down|downgrade|rollback)(?: sql)?$/;
const FOR_TESTS =
  /^(?:init\w*|create|make|set ?up|open|seed) (?:test|mock|fake) (?:\w+ )?(?:db|database)$|\bfor tests?(?:ing)?$/;
const RESETS =
  /^(?:\w+ )?(?:reset|destroy|tear ?down|wipe|nuke)(?:$| (?:db|database|all|everything|schema|tables|data|sql|storage)\b)|^(?:drop|clear|delete|recreate|rebuild) (?:all|everything|db|database|schema|tables)\b/;
const MIGRATES =
  /^\d|\b(?:up|upgrade|migrat\w*|versions?|v ?\d+|legacy|old|obsolete|deprecated|unused)\b/;
/** In the test of an `if`. */
const ASKS_FOR_RESET =
  /\b(?:reset|force|fresh|wipe|drop(?: existing| tables| first| all)?)$/;

/** The statements that build the schema. */
export function goingForward<Statement extends PlacedStatement>(
  statements: Statement[],
): Statement[] {
  const verdicts = new Map<Node, boolean>();

  /** Whether a node, taken as a part of the script, is left out for its own sake. */
  function isLeftOut(node: Node): boolean {
    if (!verdicts.has(node)) {
      verdicts.set(node, false);
      verdicts.set(node, judge(node));
    }
    return verdicts.get(node)!;
  }

  function judge(node: Node): boolean {
    const own = statements.filter((it) => isInside(it.node, node));
    const dropsTable = own.some((it) => it.dropsTable);
    const { parent } = node;
    if (parent?.type === "IfStatement" && parent.consequent === node) {
      const test = textOf(parent.test);
      return dropsTable && own.every((it) => it.isDrop) &&
        !test.startsWith("!") && ASKS_FOR_RESET.test(wordsOf(test));
    }
    const name = nameOf(node);
    if (name === undefined) return false;
    if (
      UNDOES.test(name) || FOR_TESTS.test(name) ||
      dropsTable && RESETS.test(name)
    ) return true;
    // Whatever it is called, a function that only drops tables, and is no migration, is there to clear up.
    const clearsUp = dropsTable && own.every((it) => it.isDrop) &&
      (isFunction(node) || node.type === "Program") &&
      !pathTo(node).some(isMigration);
    if (clearsUp) return true;
    const uses = usesOf(node);
    return uses.length > 0 && uses.every((use) => pathTo(use).some(isLeftOut));
  }

  return statements.filter(({ node }) => !pathTo(node).some(isLeftOut));
}

function nameOf(node: Node): string | undefined {
  const name = node.type === "Program"
    ? basename(moduleOf(node).path).replace(/\.\w+$/, "")
    : givenName(node);
  return name && wordsOf(name);
}

function wordsOf(name: string): string {
  return (name.match(/[A-Z]+(?![a-z])|[A-Z]?[a-z]+|\d+/g) ?? []).join(" ")
    .toLowerCase();
}

function isMigration(node: Node): boolean {
  if (node.type === "ObjectExpression") {
    if (node.properties.some((it) => propertyName(it) === "version")) {
      return true;
    }
  }
  return MIGRATES.test(nameOf(node) ?? "") ||
    node.type === "Program" &&
      /[\\/]\w*migrations?[\\/](?!index\.|mod\.)[^\\/]+$/i.test(
        moduleOf(node).path,
      );
}

/** Where the script names a function or a constant of its own. */
function usesOf(node: Node): Node[] {
  const declaration = node.type === "FunctionDeclaration" ? node : node.parent;
  const id = declaration?.type === "FunctionDeclaration" ||
      declaration?.type === "VariableDeclarator"
    ? declaration.id
    : undefined;
  if (id?.type !== "Identifier") return [];
  const isExported = pathTo(declaration!).slice(1, 3).some(({ type }) =>
    type.startsWith("Export")
  );
  if (isExported) return [];
  const uses: Node[] = [];
  const visit = (it: Node): void => {
    if (it === declaration || !textOf(it).includes(id.name)) return;
    if (
      it.type === "Identifier" && lookUp(it, it.name, "value")[0]?.id === id
    ) uses.push(it);
    childrenOf(it).forEach(visit);
  };
  visit(moduleOf(node).program);
  return uses;
}
