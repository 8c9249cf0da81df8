const definitions = "schema.sql";

export default {
  connections: [
    {
      definitions,
      driver: "pg",
      exclude: "elsewhere.ts",
      targets: [{ call: "pool.query" }, { call: "strict.query", requireTypeAnnotations: true }, { call: { regex: "run\\d" } }],
    },
    {
      dialect: "sqlite",
      definitions,
      driver: "better-sqlite3",
      include: ["*.ts", "./plain.js"],
      exclude: ["elsewhere.ts"],
      targets: [{ call: "db.prepare" }, { call: "*.exec" }, { call: "typed.prepare", requireTypeAnnotations: true }],
    },
  ],
};
