export default {
  connections: {
    migrationsDir: "./migrations",
    driver: "pglite",
    targets: [{ tag: "client.sql" }],
    queries: "./sql",
    generate: { validator: "zod", casing: "camel" },
  },
};
