const migrationsDir = "./migrations";

export default {
  connections: [
    {
      migrationsDir,
      targets: [
        { tag: "sql" },
        { tag: "db1.sql" },
        { tag: "db.+($queryRaw|$executeRaw)" },
        { tag: { regex: "prisma\\.($queryRaw|$executeRaw)" }, transform: "{type}[]" },
        { tag: "this.store.sql" },
        { tag: "connect().sql" },
        { tag: "using" },
        { tag: "camel", fieldTransform: "camel" },
        { tag: "loose", skipTypeAnnotations: true },
        { tag: "later", transform: ["{type}[]", "Promise<{type}>"] },
        { tag: "renamed", transform: [["name", "label"], "{type} | null"] },
        { wrapper: "db.queryOne" },
        { wrapper: "conn.+(many|any)", transform: "{type}[]" },
        { wrapper: { regex: "batch\\d" }, maxDepth: 1 },
        { wrapper: "spread", maxDepth: 2 },
      ],
    },
    { migrationsDir: "./billing", targets: [{ tag: "db2.sql" }] },
    { dialect: "sqlite", definitions: "notes.sql", targets: [{ tag: "lite" }] },
    {
      migrationsDir,
      targets: [{ tag: "custom" }],
      overrides: {
        types: { date: "LocalDate", int8: "BigId", jsonb: { parameter: "+(Json|JsonToken)", return: "JsonValue" } },
        columns: { "users.id": "UserId" },
      },
    },
    { migrationsDir, targets: [{ tag: "optional" }], nullAsUndefined: true, nullAsOptional: true },
    { migrationsDir, targets: [{ tag: "wide" }], annotations: "assignable" },
    { migrationsDir, targets: [{ tag: "suggested" }], enforceType: "suggest" },
  ],
};
