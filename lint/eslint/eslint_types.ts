// Not in the import map, where its peer would make `deno install` bring ESLint to every project that links the checkout.
export type { TSESLint, TSESTree } from "npm:@typescript-eslint/utils@8";
