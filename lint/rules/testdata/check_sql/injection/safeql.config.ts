export default {
  connections: { definitions: "schema.sql", targets: [{ call: "pool.query" }, { call: "run" }] },
  rules: { "check-sql": false, "no-sql-injection": true },
};
