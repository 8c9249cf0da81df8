import type { TSESTree } from "@typescript-eslint/types";
import {
  cookText,
  type Place,
  type TextPart,
} from "@safeql/core/internal/template";
import { once, type Span } from "@safeql/core/internal/text";
import {
  keyName,
  lookUp,
  moduleOf,
  type Node,
  quasiSpans,
  spanOf,
  textOf,
  unwrap,
} from "@safeql/project/internal/syntax";
import { definitionOf } from "../follow/follow_expression.ts";
import { mayChange } from "../follow/may_change.ts";
import { placeFrom } from "../follow/place_from.ts";
import { variableKey } from "../follow/read_condition.ts";
import { textTag } from "../follow/text_tag.ts";
import type { Workspace } from "../syntax/workspace.ts";
import { expressionType } from "../typing/expression_type.ts";
import { literalType } from "../typing/literal_type.ts";
import { callValue, resultOf } from "./calls.ts";
import {
  holds,
  isComparison,
  isNullish,
  isTruthy,
  pickLiteral,
} from "./conditions.ts";
import { listOf, memberOf, objectOf, piecesOf, sum } from "./operations.ts";
import type { Path } from "./path.ts";
import {
  type Evaluation,
  type Item,
  NO_ARGUMENTS,
  type Opaque,
  type Piece,
  type Primitive,
  primitiveOf,
  type Scope,
  UNDEFINED,
  type Value,
  valueOf,
} from "./value.ts";
import { readVariable } from "./variables.ts";

const MOST_DEPTH = 300;
const MOST_STEPS = 20_000;

/** Works out values from syntax, on one path through the code. It never runs that code. */
export class Evaluator implements Evaluation {
  #depth = 0;
  readonly #variables = new Map<string, Value>();

  /** `read` gets each string and template that is part of a value. */
  constructor(
    readonly workspace: Workspace,
    readonly path: Path,
    private readonly read: Set<Node> = new Set(),
  ) {}

  /** The scope of code in the checked file. */
  scopeOf(node: Node): Scope {
    return { entered: new Map(), id: "", via: spanOf(node) };
  }

  value(expression: Node, outer: Scope): Value {
    if (this.#depth > MOST_DEPTH || ++this.path.steps > MOST_STEPS) {
      return { ...this.opaque(expression, outer), types: [] };
    }
    const place = this.place(expression, outer);
    const scope = place.elsewhere ? outer : { ...outer, via: place };
    this.#depth++;
    try {
      const value = this.#compute(unwrap(expression), scope, place);
      if (value.kind !== "opaque") return value;
      return { ...value, types: [this.#typeOf(expression), ...value.types] };
    } finally {
      this.#depth--;
    }
  }

  item(node: Node, scope: Scope): Item {
    return {
      node,
      place: this.place(node, scope),
      type: this.#typeOf(node),
      value: once(() => this.value(node, scope)),
    };
  }

  opaque(node: Node, { id }: Scope, is?: Opaque["is"]): Opaque {
    const key = variableKey(node, this.workspace, NO_ARGUMENTS) + id;
    return { kind: "opaque", key, types: [], is };
  }

  pieces(value: Value, place: Place): Piece[] {
    return piecesOf(value, place, this);
  }

  member(owner: Value, name: string, place: Place): Value {
    return memberOf(owner, name, place);
  }

  place(node: Node, { via }: Scope, span?: Span): Place {
    return placeFrom(node, via, this.workspace, span);
  }

  call(callee: Node, args: Item[], scope: Scope): Value | undefined {
    return resultOf(callee, args, scope, this);
  }

  #compute(node: Node, scope: Scope, place: Place): Value {
    const value = (inner: Node): Value => this.value(inner, scope);
    if (isComparison(node)) return valueOf(holds(node, scope, this), place);
    switch (node.type) {
      case "Literal": {
        if (typeof node.value === "string") {
          this.read.add(node);
          const span = { start: node.range[0] + 1, end: node.range[1] - 1 };
          return { kind: "text", pieces: [this.#source(node, span, scope)] };
        }
        const type = literalType(node);
        if (type?.kind === "literal") return valueOf(type.value, place);
        return textOf(node) === "null"
          ? valueOf(null, place)
          : this.opaque(node, scope);
      }
      case "TemplateLiteral":
        return this.#template(node, scope, false);
      case "TaggedTemplateExpression": {
        const tag = textTag(node, this.workspace);
        if (!tag) this.read.add(node);
        return tag
          ? this.#template(node.quasi, scope, tag === "raw")
          : this.opaque(node, scope);
      }
      case "ArrayExpression":
        return listOf(node.elements, scope, this);
      case "ObjectExpression":
        return objectOf(node, scope, this);
      case "Identifier":
        return this.#variable(node, scope);
      case "MemberExpression":
        return this.#member(node, scope, place);
      case "CallExpression":
      case "NewExpression":
        return callValue(node, scope, place, this);
      case "ConditionalExpression":
        return value(
          holds(node.test, scope, this) ? node.consequent : node.alternate,
        );
      case "LogicalExpression": {
        const left = value(node.left);
        if (node.operator === "??") {
          return isNullish(left, this) ? value(node.right) : left;
        }
        if (isTruthy(left, this) === (node.operator === "&&")) {
          return value(node.right);
        }
        return node.operator === "&&" && left.kind === "opaque"
          ? valueOf(false, place)
          : left;
      }
      case "UnaryExpression": {
        if (node.operator === "!") {
          return valueOf(holds(node, scope, this), place);
        }
        const type = literalType(node);
        if (type?.kind === "literal") return valueOf(type.value, place);
        const isNumber = /^[-+~]$/.test(node.operator);
        return this.opaque(node, scope, isNumber ? "number" : undefined);
      }
      case "BinaryExpression":
        return this.#arithmetic(node, scope, place);
      case "UpdateExpression": {
        const old = value(node.argument);
        if (old.kind !== "constant") return this.opaque(node, scope, "number");
        const step = !node.prefix ? 0 : node.operator === "++" ? 1 : -1;
        return valueOf(Number(old.value) + step, place);
      }
      case "AwaitExpression":
        return value(node.argument);
      default:
        return this.opaque(node, scope, "input");
    }
  }

  #source(node: Node, span: Span, scope: Scope, isRaw = false): TextPart {
    const raw = moduleOf(node).text.slice(span.start, span.end);
    const place = this.place(node, scope, span);
    // With no backslashes, each character of `raw` is one of the SQL.
    return isRaw
      ? {
        kind: "text",
        sql: raw.replace(/\r\n?/g, "\n"),
        raw: raw.replaceAll("\\", " "),
        place,
      }
      : { kind: "text", sql: cookText(raw), raw, place };
  }

  #template(
    node: TSESTree.TemplateLiteral,
    scope: Scope,
    isRaw: boolean,
  ): Value {
    this.read.add(node);
    const pieces = quasiSpans(node).flatMap((span, at) => {
      const text = this.#source(node, span, scope, isRaw);
      if (at === node.expressions.length) return [text];
      const item = this.item(node.expressions[at], scope);
      return [text, ...this.pieces(item.value(), item.place)];
    });
    return { kind: "text", pieces };
  }

  #variable(node: Node, scope: Scope): Value {
    const found = this.workspace.resolve(node, "value");
    if (found.kind === "expression") return this.value(found.node, scope);
    if (found.kind === "global") {
      return textOf(node) === "undefined"
        ? UNDEFINED
        : this.opaque(node, scope, "input");
    }
    const binding = found.kind === "bindings" && found.bindings.at(-1);
    // What is imported from code that cannot be read is taken for a constant.
    if (!binding || binding.kind === "declaration") {
      return this.opaque(node, scope);
    }
    const key = `${moduleOf(node).path}:${node.range[0]}${scope.id}`;
    let value = this.#variables.get(key);
    if (!value) {
      value = readVariable(binding, node, scope, this);
      if (!this.path.isClosed) this.#variables.set(key, value);
    }
    return value;
  }

  #member(node: TSESTree.MemberExpression, scope: Scope, place: Place): Value {
    const { workspace } = this;
    const { kind } = workspace.resolve(node, "value");
    if (kind === "bindings" || kind === "expression") {
      return this.#variable(node, scope);
    }
    const owner = this.value(node.object, scope);
    const written = keyName(node.property, node.computed);
    if (owner.kind === "opaque") {
      // A field of a class, or else something that only the running code knows.
      const field = written && definitionOf(node, workspace, NO_ARGUMENTS);
      const isClass = field && field.node.parent?.type === "PropertyDefinition";
      if (isClass && !mayChange(node, workspace, NO_ARGUMENTS)) {
        return this.value(field.node, scope);
      }
    } else if (
      owner.kind === "object" && this.#isShared(node.object) &&
      mayChange(node, workspace, NO_ARGUMENTS)
    ) return this.opaque(node, scope);
    if (written !== undefined) return memberOf(owner, written, place);

    const key = this.value(node.property, scope);
    const known = key.kind !== "opaque"
      ? primitiveOf(key)
      : owner.kind !== "opaque" && pickLiteral(key, this);
    if (known) return memberOf(owner, String(known.value), place);
    if (owner.kind === "object" && !owner.isOpen && key.kind === "opaque") {
      const names: Primitive[] = [...owner.fields.keys()];
      const isKey = this.path.holds(
        key.key,
        ` of ${names}`,
        (it) => names.includes(it),
        names,
      );
      return isKey
        ? memberOf(owner, String(this.path.pick(key.key, names)), place)
        : UNDEFINED;
    }
    return this.opaque(
      node,
      scope,
      owner.kind === "opaque" ? owner.is : undefined,
    );
  }

  /** Whether other files can reach the variable at the start of a path. */
  #isShared(node: Node): boolean {
    let root = unwrap(node);
    while (root.type === "MemberExpression") root = unwrap(root.object);
    return root.type === "Identifier" &&
      lookUp(root, root.name, "value").some(({ kind, node }) =>
        kind === "import" ||
        node.parent?.parent?.type === "ExportNamedDeclaration"
      );
  }

  #arithmetic(
    node: TSESTree.BinaryExpression,
    scope: Scope,
    place: Place,
  ): Value {
    const [left, right] = [node.left, node.right].map((it) =>
      this.item(it, scope)
    );
    if (node.operator === "+") return sum(left, right, this);
    if (/^in/.test(node.operator)) return this.opaque(node, scope);
    const [a, b] = [left.value(), right.value()];
    if (a.kind === "constant" && b.kind === "constant") {
      const [x, y] = [Number(a.value), Number(b.value)];
      if (node.operator === "-") return valueOf(x - y, place);
      if (node.operator === "*") return valueOf(x * y, place);
    }
    return this.opaque(node, scope, "number");
  }

  #typeOf(node: Node): Item["type"] {
    return once(() => expressionType(node, this.workspace));
  }
}
