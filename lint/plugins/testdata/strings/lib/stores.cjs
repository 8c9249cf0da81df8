exports.main = require("./store.cjs");
