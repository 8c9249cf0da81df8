import { functions, type StandIn } from "./declare.ts";

export const PG_JSONSCHEMA: StandIn = {
  members: /^jsonb?_?(?:schema_|matches_compiled)|^jsonschema/,
  script: functions("immutable", {
    json_matches_schema: ['("schema" json, instance json) boolean'],
    jsonb_matches_schema: ['("schema" json, instance jsonb) boolean'],
  }),
};
