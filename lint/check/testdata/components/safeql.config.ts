export default { connections: { definitions: "schema.sql", driver: "pg", targets: [{ tag: "sql" }] } };
