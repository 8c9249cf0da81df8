declare const [sql, loose, lite]: (<T>(text: TemplateStringsArray, ...values: unknown[]) => T)[];
declare const [text, either, count, day]: [string, string | number, number, Date];

sql`delete from plot where id = ${text}`; // invalidQuery text
loose`delete from plot where id = ${text} or id = ${either} or id = ${"12"} or id = any(${[text]})`;
loose`update gardener set name = ${count}, tags = ${text}`;
loose`delete from plot where id = ${"twelve"}`; // invalidQuery "twelve"
loose`update gardener set tags = ${"a,b"}`; // invalidQuery "a,b"
loose`delete from plot where id = ${day}`; // invalidQuery day
loose`delete from bed where id = ${count}`; // invalidQuery count
loose`update gardener set name = ${null}`; // invalidQuery null

lite`update jar set grams = ${text} where id = ${either} or id in (${text}, ${text})`;
lite`delete from jar where id in (select id from jar limit ${text})`;
lite`delete from jar where length(label) > ${text}`; // invalidQuery text
lite`update jar set label = ${count}`; // invalidQuery count
lite`delete from jar where grams * 2 > ${text}`; // invalidQuery text
lite`delete from jar where cast(label as integer) > ${text} or grams * 2 > ${count}`;
