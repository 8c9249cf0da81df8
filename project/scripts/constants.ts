import type { TSESTree } from "@typescript-eslint/types";
import {
  type Binding,
  isFunction,
  keyName,
  lastName,
  lookUp,
  memberName,
  type ModuleGraph,
  type Node,
  propertyName,
  unwrap,
} from "../syntax/mod.ts";

/** What an expression is known to be without running it. `undefined` is unknown. */
export type Constant =
  | { node: Node; given: Given }
  | { items: (Constant | undefined)[] }
  /** An object's key. */
  | { name: string; at: Node };

/** The values of parameters and loop variables, by the identifier that binds each. */
export type Given = ReadonlyMap<Node, Constant | undefined>;

/** Past this many steps for one value, it is taken to refer to itself. */
const MOST_STEPS = 200;
/** Calls that give back what they are given, as far as SQL goes. */
const PASSES_ARGUMENT = /^(?:String|freeze|raw|unsafe|dedent|stripIndents?)$/;
const PASSES_OBJECT = /^(?:trim\w*|toString|slice|values)$/;

/** Follows names, members and simple calls to the literals that they stand for. */
export class Constants {
  #depth = 0;

  constructor(private readonly graph: ModuleGraph) {}

  /** The literal, list, object or function that a value is, or else the expression past which it cannot be followed. */
  follow(start: Constant | undefined): Constant | undefined {
    let value = start;
    if (++this.#depth > MOST_STEPS) value = undefined;
    for (let steps = 0; value && "node" in value; steps++) {
      const node = unwrap(value.node);
      const next = steps < MOST_STEPS
        ? this.#step(node, value.given)
        : undefined;
      if (next === "end") {
        value = { node, given: value.given };
        break;
      }
      value = next;
    }
    this.#depth--;
    return value;
  }

  itemsOf(start: Constant | undefined): (Constant | undefined)[] | undefined {
    const value = this.follow(start);
    if (value && "items" in value) return value.items;
    if (!value || !("node" in value) || value.node.type !== "ArrayExpression") {
      return undefined;
    }
    const { node, given } = value;
    return node.elements.flatMap((item) =>
      item?.type === "SpreadElement"
        ? this.itemsOf({ node: item.argument, given }) ?? [undefined]
        : [item ? { node: item, given } : undefined]
    );
  }

  /** The function that a callee is, with what is given where it was written. */
  functionOf(
    callee: Node,
    given: Given,
  ): { node: TSESTree.FunctionLike; given: Given } | undefined {
    const value = this.follow({ node: callee, given });
    return value && "node" in value && isFunction(value.node)
      ? { node: value.node, given: value.given }
      : undefined;
  }

  /** `given`, with each pattern's names bound to the parts of its value. */
  bind(
    given: Given,
    patterns: Node[],
    values: (Constant | undefined)[],
  ): Given {
    const bound = new Map(given);
    const bindOne = (
      pattern: Node | null,
      value: Constant | undefined,
      isAbsent = false,
    ): void => {
      if (pattern?.type === "Identifier") bound.set(pattern, value);
      else if (pattern?.type === "AssignmentPattern") {
        bindOne(
          pattern.left,
          isAbsent ? { node: pattern.right, given: bound } : value,
        );
      } else if (pattern?.type === "ArrayPattern") {
        const items = this.itemsOf(value);
        pattern.elements.forEach((it, at) =>
          bindOne(it, items?.[at], items && at >= items.length)
        );
      } else if (pattern?.type === "ObjectPattern") {
        for (const it of pattern.properties) {
          if (it.type === "Property") {
            bindOne(it.value, this.#member(value, propertyName(it)));
          }
        }
      }
    };
    patterns.forEach((it, at) => bindOne(it, values[at], at >= values.length));
    return bound;
  }

  #step(node: Node, given: Given): Constant | undefined | "end" {
    switch (node.type) {
      case "Identifier": {
        const [local] = lookUp(node, node.name, "value");
        return local && given.has(local.id)
          ? given.get(local.id)
          : this.#declared(node, given);
      }
      case "ThisExpression": {
        let body: Node | undefined = node;
        while (body && body.type !== "ClassBody") body = body.parent;
        return body && { node: body, given };
      }
      case "MemberExpression":
        return this.#member(
          { node: node.object, given },
          this.#keyOf(node, given),
        ) ??
          this.#declared(node, given);
      case "CallExpression":
        return this.#called(node, given);
      default:
        return "end";
    }
  }

  #declared(name: Node, given: Given): Constant | undefined {
    const found = this.graph.resolve(name, "value");
    if (found.kind === "expression") return { node: found.node, given };
    return found.kind === "bindings"
      ? this.#bound(found.bindings.at(-1)!, given)
      : undefined;
  }

  #bound({ node, id, kind }: Binding, given: Given): Constant | undefined {
    if (kind === "declaration") return { node, given };
    if (
      node.type !== "VariableDeclarator" || !node.init ||
      node.parent.kind !== "const"
    ) {
      return undefined;
    }
    return this.bind(given, [node.id], [{ node: node.init, given }]).get(id);
  }

  #keyOf(node: TSESTree.MemberExpression, given: Given): string | undefined {
    if (!node.computed) return keyName(node.property, false);
    const key = this.follow({ node: node.property, given });
    return key && "name" in key
      ? key.name
      : key && "node" in key
      ? keyName(key.node, true)
      : undefined;
  }

  #member(
    owner: Constant | undefined,
    name: string | undefined,
  ): Constant | undefined {
    if (name === undefined) return undefined;
    return /^\d+$/.test(name)
      ? this.itemsOf(owner)?.[Number(name)]
      : this.#entries(owner)?.findLast(([key]) => key.name === name)?.[1];
  }

  /** Of an object, an enum or a class. */
  #entries(
    start: Constant | undefined,
  ): [{ name: string; at: Node }, Constant | undefined][] | undefined {
    const value = this.follow(start);
    if (!value || !("node" in value)) return undefined;
    const { node, given } = value;
    const members: Node[] | undefined = node.type === "ObjectExpression"
      ? node.properties
      : node.type === "TSEnumDeclaration"
      ? node.body.members
      : node.type === "ClassDeclaration"
      ? node.body.body
      : node.type === "ClassBody"
      ? node.body
      : undefined;
    return members?.flatMap((it) => {
      if (it.type === "SpreadElement") {
        return this.#entries({ node: it.argument, given }) ?? [];
      }
      const [name, held] = it.type === "TSEnumMember"
        ? [keyName(it.id, false), it.initializer]
        : [propertyName(it), (it as TSESTree.Property).value];
      return name === undefined
        ? []
        : [[{ name, at: it }, held ? { node: held, given } : undefined]];
    });
  }

  #called(
    call: TSESTree.CallExpression,
    given: Given,
  ): Constant | undefined | "end" {
    const callee = unwrap(call.callee);
    const name = lastName(callee) ?? "";
    const values = call.arguments.map((node) => ({ node, given }));
    const object = callee.type === "MemberExpression"
      ? { node: callee.object, given }
      : undefined;
    if (object && lastName(object.node) === "Object" && name !== "freeze") {
      const items = this.#entries(values[0])?.map((items) =>
        name === "entries" ? { items } : items[name === "keys" ? 0 : 1]
      );
      return items && /^(?:entries|keys|values)$/.test(name)
        ? { items }
        : undefined;
    }
    if (PASSES_ARGUMENT.test(name) && values.length === 1) return values[0];
    if (object && PASSES_OBJECT.test(name) && values.length === 0) {
      return object;
    }
    if (memberName(callee) === "join") return "end";
    if (object && name === "map" && values[0]) {
      const items = this.itemsOf(object)?.map((item) =>
        this.#result(values[0].node, given, [item])
      );
      return items && { items };
    }
    return this.#result(callee, given, values);
  }

  /** What a function gives, if it has one `return`, at its end. */
  #result(
    callee: Node,
    given: Given,
    values: (Constant | undefined)[],
  ): Constant | undefined {
    const called = this.functionOf(callee, given);
    const body = called?.node.body;
    if (!body) return undefined;
    const last = body.type === "BlockStatement"
      ? body.body.find(({ type }) => type !== "VariableDeclaration")
      : undefined;
    const node = body.type !== "BlockStatement"
      ? body
      : last?.type === "ReturnStatement" && last.argument;
    return node
      ? { node, given: this.bind(called.given, called.node.params, values) }
      : undefined;
  }
}
