const { db } = require("./lib/db.ts");

exports.find = (id, name) => {
  db.prepare("select nmae from users").all(); // invalidQuery nmae
  db.prepare("select id from users where id = ?").get(id, name); // invalidQuery id, name
  db.prepare("select id from users where id = ? and name = ?").get(id);
};
