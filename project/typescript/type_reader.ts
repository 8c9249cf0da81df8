import type ts from "typescript";
import {
  anyOf,
  type Builtin,
  isBuiltin,
  keyword,
  type StaticField,
  type StaticType,
  UNRESOLVED,
  without,
} from "@safeql/core/internal/template";
import { once } from "@safeql/core/internal/text";
import type { Keyword } from "@safeql/core/internal/types";

const KEYWORDS: [flag: keyof typeof ts.TypeFlags, name: Keyword][] = [
  ["Unknown", "unknown"],
  ["Never", "never"],
  ["String", "string"],
  ["Number", "number"],
  ["Boolean", "boolean"],
  ["BigIntLike", "bigint"],
  ["Null", "null"],
  ["Undefined", "undefined"],
  ["Void", "void"],
];

/** Turns the checker's types into ours. */
export class TypeReader {
  /** Whether a name was not found, which a new file might come to declare. */
  metUnresolved = false;
  readonly #ts: typeof ts;

  constructor(library: typeof ts, private readonly checker: ts.TypeChecker) {
    this.#ts = library;
  }

  ofNode(node: ts.Node): StaticType {
    const { checker } = this;
    if (this.#ts.isTypeNode(node) && !this.#ts.isExpression(node)) {
      return this.#ofWritten(node);
    }
    const type = checker.getTypeAtLocation(node);
    const written = this.#writtenFor(checker.getSymbolAtLocation(node));
    return written && checker.getTypeFromTypeNode(written) === type
      ? this.#ofWritten(written)
      : this.ofType(type);
  }

  ofType(type: ts.Type): StaticType {
    const { TypeFlags, SymbolFlags } = this.#ts;
    const named = SymbolFlags.Class | SymbolFlags.Interface | SymbolFlags.Enum |
      SymbolFlags.EnumMember;
    const hasName = type.aliasSymbol ||
      (type.getSymbol()?.flags ?? 0) & named && !this.#isList(type);
    if (!hasName) return this.#structure(type);
    const name = this.checker.typeToString(type);
    // Without its runtime's types, `Buffer` is a name that the checker cannot find.
    if (type.flags & TypeFlags.Any && isBuiltin(name)) {
      return { kind: "builtin", name };
    }
    return { kind: "alias", name, target: once(() => this.#structure(type)) };
  }

  /** The checker forgets the names of aliases for primitives, which `overrides.types` goes by. The source has them. */
  #ofWritten(node: ts.TypeNode): StaticType {
    const ts = this.#ts;
    if (ts.isParenthesizedTypeNode(node)) return this.#ofWritten(node.type);
    if (ts.isUnionTypeNode(node)) {
      return anyOf(node.types.map((member) => this.#ofWritten(member)));
    }
    if (ts.isArrayTypeNode(node)) {
      const element = once(() => this.#ofWritten(node.elementType));
      return { kind: "array", element };
    }
    const target = once(() =>
      this.ofType(this.checker.getTypeFromTypeNode(node))
    );
    return ts.isTypeReferenceNode(node)
      ? { kind: "alias", name: node.getText(), target }
      : target();
  }

  #writtenFor(symbol: ts.Symbol | undefined): ts.TypeNode | undefined {
    const ts = this.#ts;
    const node = symbol?.valueDeclaration ?? symbol?.declarations?.[0];
    const holdsValue = node &&
      (ts.isVariableDeclaration(node) || ts.isParameter(node) ||
        ts.isPropertySignature(node) || ts.isPropertyDeclaration(node));
    return holdsValue ? node.type : undefined;
  }

  #structure(type: ts.Type): StaticType {
    const { checker } = this;
    const { TypeFlags } = this.#ts;
    const { flags } = type;
    if (flags & TypeFlags.Any) {
      if (type === checker.getAnyType()) return keyword("any");
      this.metUnresolved = true;
      return UNRESOLVED;
    }
    const [, name] = KEYWORDS.find(([flag]) => flags & TypeFlags[flag]) ?? [];
    if (name) return keyword(name);
    if (type.isStringLiteral() || type.isNumberLiteral()) {
      return { kind: "literal", value: type.value };
    }
    if (flags & TypeFlags.BooleanLiteral) {
      return { kind: "literal", value: checker.typeToString(type) === "true" };
    }
    if (type.isUnion()) return this.#union(type.types);
    if (flags & TypeFlags.Enum) return keyword("number");
    if (flags & (TypeFlags.TemplateLiteral | TypeFlags.StringMapping)) {
      return { kind: "branded", base: keyword("string") };
    }
    if (flags & TypeFlags.Instantiable) {
      const constraint = checker.getBaseConstraintOfType(type);
      return constraint && constraint !== type
        ? this.ofType(constraint)
        : UNRESOLVED;
    }
    if (type.isIntersection()) return this.#intersection(type);
    if (flags & TypeFlags.NonPrimitive) {
      return { kind: "alias", name: "object", target: () => UNRESOLVED };
    }
    return flags & TypeFlags.Object ? this.#object(type) : UNRESOLVED;
  }

  /** To the checker, `boolean | null` has three members. */
  #union(types: ts.Type[]): StaticType {
    const { BooleanLiteral } = this.#ts.TypeFlags;
    const others = types.filter(({ flags }) => !(flags & BooleanLiteral));
    return types.length - others.length === 2
      ? anyOf([keyword("boolean"), ...others.map((it) => this.ofType(it))])
      : anyOf(types.map((it) => this.ofType(it)));
  }

  #intersection(type: ts.IntersectionType): StaticType {
    const { checker } = this;
    const { TypeFlags } = this.#ts;
    const parts = type.types.map((it) =>
      checker.getBaseConstraintOfType(it) ?? it
    );
    const primitive = parts.find(({ flags }) =>
      !(flags & (TypeFlags.Object | TypeFlags.NonPrimitive))
    );
    if (!primitive) {
      const special = parts.find((it) => this.#isList(it) || this.#builtin(it));
      return this.#object(special ?? type);
    }
    const base = this.ofType(primitive);
    // `string & {}` is every string.
    const marks = parts.flatMap((it) =>
      it === primitive ? [] : it.getProperties()
    );
    return marks.length > 0
      ? { kind: "branded", base, marks: once(() => this.#fields(marks)) }
      : base;
  }

  #object(type: ts.Type): StaticType {
    const { checker } = this;
    if (checker.isTupleType(type)) {
      const tuple = type as ts.TupleTypeReference;
      const types = checker.getTypeArguments(tuple);
      if (tuple.target.minLength === types.length) {
        const elements = types.map((it) => once(() => this.ofType(it)));
        return { kind: "tuple", elements };
      }
    }
    const element = this.#isList(type) && type.getNumberIndexType();
    if (element) {
      return { kind: "array", element: once(() => this.ofType(element)) };
    }
    const builtin = this.#builtin(type);
    if (builtin) return { kind: "builtin", name: builtin };
    const value = type.getStringIndexType();
    // The others are private fields and symbols.
    const isPlain = ({ name }: ts.Symbol): boolean =>
      !/^(?:#|__[#@])/.test(name);
    return value && type.getProperties().length === 0
      ? { kind: "dictionary", value: once(() => this.ofType(value)) }
      : {
        kind: "object",
        fields: once(() => this.#fields(type.getProperties().filter(isPlain))),
      };
  }

  #isList(type: ts.Type): boolean {
    return type.getNumberIndexType() !== undefined &&
      this.checker.isArrayLikeType(type);
  }

  /** The global class that a type is, or extends. */
  #builtin(type: ts.Type, depth = 0): Builtin | undefined {
    if (type.getCallSignatures().length > 0) return "Function";
    const symbol = type.getSymbol();
    if (!symbol || depth > 20) return undefined;
    const { name } = symbol;
    const isGlobal = (): boolean =>
      this.checker.resolveName(
        name,
        undefined,
        this.#ts.SymbolFlags.Type,
        false,
      ) === symbol;
    if (isBuiltin(name) && isGlobal()) return name;
    const declared = this.checker.getDeclaredTypeOfSymbol(symbol);
    return (declared.isClassOrInterface() && declared.getBaseTypes() || [])
      .map((base) => this.#builtin(base, depth + 1))
      // A promise with more to it, such as a library's query, is known by its fields.
      .find((base) => base && base !== "Promise");
  }

  #fields(properties: ts.Symbol[]): Map<string, StaticField> {
    const { checker } = this;
    const { SymbolFlags } = this.#ts;
    const fields = new Map<string, StaticField>();
    for (const property of properties) {
      const optional = (property.flags & SymbolFlags.Optional) !== 0;
      const held = checker.getTypeOfSymbol(property);
      const read = (): StaticType => {
        const written = this.#writtenFor(property);
        return written && checker.getTypeFromTypeNode(written) === held
          ? this.#ofWritten(written)
          : this.ofType(held);
      };
      const isComputed = property.flags & SymbolFlags.Accessor &&
        property.declarations?.some((it) => this.#ts.isClassLike(it.parent));
      // A symbol's number differs from one program to the next.
      fields.set(property.name.replace(/^(__@.*)@\d+$/, "$1"), {
        type: once(() => optional ? without(read(), "undefined") : read()),
        optional,
        method: Boolean(isComputed) || held.getCallSignatures().length > 0,
      });
    }
    return fields;
  }
}
