import { definePlugin } from "@ts-safeql/plugin-utils";

const member = (node: any) => node.type === "MemberExpression" ? node.property.name : undefined;
const isCallTo = (node: any, name: string) => node.type === "CallExpression" && member(node.callee) === name;

export default definePlugin({
  name: "library",
  package: "./library_plugin.ts",
  setup: () => ({
    connectionDefaults: { overrides: { types: { json: "JsonToken", date: "Loser", text: "Loser" } } },
    onTarget({ node, context }) {
      switch (member(node.tag)) {
        case "fragment": return false;
        case "unsafe": return { skipTypeAnnotations: true };
        case "broken": throw new Error("out of order");
        case "described":
          return {
            typeCheck({ node, output, sourceCode, getComparableString }) {
              const { object } = node.tag as any;
              if (output.kind !== "object" || output.value.length < 2) return;
              return { message: `${sourceCode.getText(object)} gives ${getComparableString(output.value[1][1])}`, node: object };
            },
          };
      }
      const type = context.checker.getTypeAtLocation(context.parser.esTreeNodeToTSNodeMap.get(node.tag));
      return context.checker.typeToString(type) === "Branded" ? {} : undefined;
    },
    onExpression({ node, context }) {
      if (isCallTo(node, "json")) return "$N::jsonb";
      if (isCallTo(node, "identifier")) return `"${(node as any).arguments[0].value}"`;
      if (isCallTo(node, "join")) return false;
      if (context.tsTypeText === "Direction" && context.precedingSQL.endsWith("order by id ")) {
        return context.checker.getTypeAtLocation(context.tsNode) === context.tsType ? "desc" : "nope";
      }
    },
  }),
});
