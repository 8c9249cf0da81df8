export default {
  definitions: "./schema.sql",
  queries: "./sql",
  generate: { sync: true },
};
