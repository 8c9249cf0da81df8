other.query("select nmae from users"); // skipped
export const loose = "update users set name = 'a'"; // skipped
list(1, `delete from users where id = ${1}`); // skipped
clickhouse.query({ query: "SELECT id FROM events FINAL" }); // skipped
const tagged = mine`insert into teams values (1, 'a')`; // skipped
send("select id " + // skipped
  "from users where id in " + "(select id from teams)");

alert("Select a file from the list");
alert("select a file from the list");
alert("Delete from library");
alert("Update your profile");
alert("With love, as always");
console.log("select id from users");
type Query = "select id from users";
