export default { connections: { definitions: "schema.sql", targets: [{ tag: "sql", skipTypeAnnotations: true }] } };
