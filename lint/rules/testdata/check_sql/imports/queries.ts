import { now as byPackageJson } from "#clock";
import { newId } from "@acme/shared/ids";
import { type Invoice, load } from "@models/invoice";
import { now as byBaseUrl } from "clock";
import { type Remote, remote } from "jsr:@acme/remote@1";
import { z as direct } from "npm:zod@4";
import { z } from "schemas";
import { label } from "~/labels.ts";

declare function sql(strings: TemplateStringsArray, ...values: unknown[]): void;
declare const invoice: Invoice;
declare const far: Remote;

sql`select from invoices where id = ${invoice.id} and due_on = ${load().dueOn}`;
sql`select from invoices where id = ${invoice.dueOn}`; // invalidQuery invoice.dueOn
sql`select from invoices where id = ${load().dueOn}`; // invalidQuery load().dueOn
sql`select from invoices where id = ${byBaseUrl()}`; // invalidQuery byBaseUrl()
sql`select from invoices where id = ${byPackageJson()}`; // invalidQuery byPackageJson()
sql`select from invoices where id = ${label()}`; // invalidQuery label()
sql`select from invoices where id = ${newId()}`; // invalidQuery newId()

// npm packages are read from Deno's cache.
const Input = z.object({ id: z.number(), dueOn: z.date() });
declare const input: z.infer<typeof Input>;
sql`select from invoices where id = ${input.id}`;
sql`select from invoices where id = ${input.dueOn}`; // invalidQuery input.dueOn
sql`select from invoices where id = ${direct.string().parse(1)}`; // invalidQuery

// A remote module's types are not read, so its values go in untyped.
sql`insert into invoices values (${far.id}, ${remote()}, ${remote.day.toString()})`;
