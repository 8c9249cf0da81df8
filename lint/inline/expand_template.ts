import type { TSESTree } from "@typescript-eslint/types";
import { LIMITS } from "@safeql/core/internal/describe";
import {
  alternatives,
  cookText,
  type Place,
  type QueryPart,
  type StaticType,
  UNRESOLVED,
  valueKind,
} from "@safeql/core/internal/template";
import type { Span } from "@safeql/core/internal/text";
import type { ProjectConnection } from "@safeql/project/internal";
import {
  moduleOf,
  type Node,
  quasiSpans,
  spanOf,
  type Template,
} from "@safeql/project/internal/syntax";
import type { Finding, SkippedQuery } from "../rule_types/rule.ts";
import type { Workspace } from "../syntax/workspace.ts";
import { expressionType } from "../typing/expression_type.ts";
import type { HelperPart } from "../helpers/helper_context.ts";
import { helperParts } from "../helpers/helper_parts.ts";
import { textParts } from "../strings/text_parts.ts";
import type { InlineQuery } from "./inline_query.ts";
import {
  type Expanding,
  followFragment,
  type Trail,
} from "./follow_fragment.ts";
import { isJsonText } from "../follow/json_text.ts";
import { placeFrom } from "../follow/place_from.ts";
import { PartWriter } from "./part_writer.ts";
import { callHook, expressionContext } from "./plugin_hooks.ts";
import {
  choice,
  literalValues,
  narrowest,
  variableKey,
} from "../follow/read_condition.ts";
import { isSurelyValue, valueType } from "./value_type.ts";

/** A template with its fragments inlined and its other expressions typed. */
export interface Expansion {
  parts: QueryPart[];
  /** The templates that it takes in. */
  fragments: Set<Template>;
  /** Set if some part cannot be known before the code runs. */
  skipped?: SkippedQuery;
  /** The strings that helpers write into it. */
  read: Set<Node>;
  /** What a plugin says that its library would refuse. */
  faults: Finding[];
}

const NOT_KNOWN = "This SQL is not known until the code runs.";

const MOST_DEPTH = 150;
const MOST_STEPS = 100_000;

/** Expands a query's template, or what its call is given. Throws a `HookError` if a plugin fails. */
export function expandTemplate(
  { node, template, connection }: InlineQuery,
  workspace: Workspace,
): Expansion {
  const expander = new Expander(
    template ?? node as Template,
    connection,
    workspace,
  );
  const trail = { via: spanOf(node), given: new Map(), depth: 0 };
  const parts = node.type === "CallExpression"
    ? expander.expression(node.arguments[0], { ...trail, isSql: true })
    : expander.template(node, trail);
  const { fragments, skipped, faults, read } = expander;
  return { parts, fragments, skipped, faults, read };
}

class Expander implements Expanding {
  readonly fragments = new Set<Template>();
  readonly faults: Finding[] = [];
  readonly read = new Set<Node>();
  skipped?: SkippedQuery;
  readonly out: PartWriter;
  #steps = 0;

  constructor(
    readonly root: Template,
    readonly connection: ProjectConnection,
    readonly workspace: Workspace,
  ) {
    this.out = new PartWriter(connection.dialect);
  }

  template(node: Template, trail: Trail): QueryPart[] {
    const { text } = moduleOf(node);
    const { expressions } = node.quasi;
    const inner = { ...trail, isSql: false };
    return quasiSpans(node.quasi).flatMap((span, index, spans) => {
      const raw = text.slice(span.start, span.end);
      const place = this.#place(node, trail, span);
      const part = this.out.text(cookText(raw), place, raw);
      if (index === expressions.length) return [part];
      const slot = { start: span.end, end: spans[index + 1].start };
      return [
        part,
        ...this.asSql(expressions[index], inner) ??
          this.asValue(
            expressions[index],
            inner,
            place.elsewhere ? undefined : slot,
          ),
      ];
    });
  }

  expression(node: Node, trail: Trail): QueryPart[] {
    return this.asSql(node, trail) ?? this.asValue(node, trail);
  }

  asValue(node: Node, trail: Trail, slot?: Span): QueryPart[] {
    if (this.skipped) return this.skip(node, trail, NOT_KNOWN);
    const type = valueType(node, this.root, this.connection, this.workspace);
    // What a plugin calls SQL may be a choice between SQL and a value.
    return type && (!trail.isSql || isSurelyValue(type))
      ? [this.out.value(type, this.#place(node, trail), {
        slot,
        ...this.#isJsonText(node, type, trail) && { isJsonText: true },
      })]
      : this.skip(node, trail, NOT_KNOWN);
  }

  #isJsonText(node: Node, type: StaticType, { given }: Trail): boolean {
    return this.connection.types.driver !== undefined &&
      alternatives(type).some((member) => valueKind(member) === "string") &&
      isJsonText(node, this.workspace, given);
  }

  /** The SQL that an expression stands for, or `undefined` if it is a plain value. */
  asSql(node: Node, from: Trail): QueryPart[] | undefined {
    const entry = from.entry ?? node;
    if (
      ++this.#steps > MOST_STEPS || this.out.length > 4 * LIMITS.queryLength
    ) {
      return this.skip(
        entry,
        from,
        "Its fragments are too many or too large.",
      );
    }
    if (from.depth > MOST_DEPTH) {
      this.#steps += MOST_STEPS / 100;
      return this.skip(entry, from, "Its fragments nest too deeply.");
    }
    const trail = {
      ...from,
      via: this.#place(node, from),
      entry,
      depth: from.depth + 1,
    };
    for (const plugin of this.connection.hooks) {
      if (!plugin.onExpression) continue;
      const { sql } = this.out.preceding;
      const context = expressionContext(this.workspace, node, sql, trail.given);
      const parts = callHook(plugin, "onExpression", () => {
        const result = plugin.onExpression!({
          node: node as TSESTree.Expression,
          context,
        });
        if (result === undefined || result === null) return undefined;
        if (result === false) {
          return this.skip(node, trail, `${plugin.name} cannot follow this.`);
        }
        if (typeof result === "string") {
          return this.#inline(result, node, trail);
        }
        if (Array.isArray(result)) return this.#parts(result, node, trail);
        throw new Error("it must return SQL, false or undefined, at once.");
      });
      if (parts) return parts;
    }
    const parts = helperParts(node, {
      root: this.root,
      precedingSQL: this.out.preceding.sql,
      given: trail.given,
      workspace: this.workspace,
    });
    return parts
      ? this.#parts(parts, node, trail)
      : followFragment(this, node, trail);
  }

  /** A plugin's answer as text, where each `$N` is an untyped value. */
  #inline(sql: string, node: Node, trail: Trail): QueryPart[] {
    const place = this.#place(node, trail);
    return sql.split(/\$N(?!\w)/).flatMap((text, index) => [
      ...index > 0 ? [this.out.value(UNRESOLVED, place)] : [],
      this.out.text(text, place),
    ]);
  }

  /** A plugin's answer as a list. */
  #parts(parts: HelperPart[], node: Node, trail: Trail): QueryPart[] {
    const { workspace } = this;
    return parts.flatMap((part): QueryPart[] => {
      if (typeof part === "string") {
        return [this.out.text(part, this.#place(node, trail))];
      }
      if ("skip" in part) return this.skip(node, trail, part.skip);
      if ("invalid" in part) {
        const { invalid: message } = part;
        this.faults.push({
          ...this.#place(node, trail),
          messageId: "invalidQuery",
          message,
        });
        return [];
      }
      if ("placeholder" in part) {
        return [
          this.out.value(part.type, this.#place(part.placeholder, trail)),
        ];
      }
      if ("value" in part) {
        const type = part.type
          ? workspace.checking().staticType(part.type)
          : expressionType(part.value, workspace);
        const { sent, oid } = part;
        const place = this.#place(part.value, trail);
        return [
          sent === "json"
            ? this.out.value(UNRESOLVED, place, {
              sent: "text",
              oid,
              jsonOf: type,
            })
            : this.out.value(type, place, { sent, oid }),
        ];
      }
      if ("text" in part) {
        return textParts(
          part.text,
          trail.given,
          trail.via,
          workspace,
          this.read,
        )
          .flatMap((it) => this.#written(it, part.text, trail));
      }
      if ("expression" in part) {
        return this.expression(part.expression, { ...trail, isSql: false });
      }
      if ("fragment" in part) {
        const sure = { ...trail, isSql: true };
        if (part.fragment !== node) {
          return this.expression(part.fragment, sure);
        }
        return followFragment(this, node, sure) ?? this.asValue(node, sure);
      }
      if (part.oneOf.length === 0) {
        return this.skip(node, trail, "It has no possible value.");
      }
      const on = part.on ?? node;
      const values = part.on &&
        literalValues(narrowest(on, workspace, trail.given), workspace);
      const key = variableKey(on, workspace, trail.given);
      return choice(
        `${key} in ${values}`,
        this.out.branches(part.oneOf, (one) => this.#parts(one, node, trail)),
      );
    });
  }

  /** Takes note of text that a helper writes into the query. */
  #written(part: QueryPart, node: Node, trail: Trail): QueryPart[] {
    if (part.kind === "text") {
      return [this.out.text(part.sql, part.place, part.raw)];
    }
    if (part.kind !== "choice") return this.skip(node, trail, NOT_KNOWN);
    const branches = this.out.branches(
      part.branches,
      (branch) => branch.flatMap((it) => this.#written(it, node, trail)),
    );
    return [{ ...part, branches }];
  }

  /** Expansion goes on, so that the query's other fragments are still known as fragments. */
  skip(node: Node, trail: Trail, reason: string): QueryPart[] {
    const place = this.#place(node, trail);
    this.skipped ??= { start: place.start, end: place.end, reason };
    return [{ kind: "unknown", place }];
  }

  #place(node: Node, { via }: Trail, span?: Span): Place {
    return placeFrom(node, via, this.workspace, span);
  }
}
