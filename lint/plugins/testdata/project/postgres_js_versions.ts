import postgres4 from "postgres";
import postgres3 from "postgres-3";

const three = postgres3();
await three<{ name: string }[]>`select name from users where user_id = any(${three.array([1, 2], 23)})`;
await three`update users set tags = ${three.array(["a"])}`;
await three`update users set age = ${three.array([1])}`; // invalidQuery
await three`insert into users ${three({ name: "a" })}`;
await three.begin((tx) => tx`select nope`); // invalidQuery nope

const four = postgres4();
await four<{ name: string }[]>`select name from ${four.identifier("public", "users")}`;
await four<{ name: string }[]>`select name from users where ${four`and`.join([four`age > 1`, four`age < ${9}`])}`;
await four`update users set age = ${four.typed(1, 23)}`;
