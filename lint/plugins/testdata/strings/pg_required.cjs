const { Pool } = require("pg");
const pg = require("pg");

const store = new Pool();
exports.a = () => store.query("selct 1"); // invalidQuery selct
exports.b = () => new pg.Client().query("selct 1"); // invalidQuery selct
exports.c = (anything, id) => anything.query("select nope from users where id = $1", [id]); // invalidQuery nope
exports.d = (id) => store.query("select name from users where id = $1", [id]);
exports.e = (values) => store.query("select name from users where id = $1 and age = $2", values);
exports.f = (callback) => store.query("select name from users", callback);
exports.g = async () => new (await import("pg")).default.Pool().query("selct 1"); // invalidQuery selct
exports.h = () => require("./lib/stores.cjs").main.query("selct 1"); // invalidQuery selct
