CREATE TABLE "notes" ("id" integer);--> statement-breakpoint
ALTER TABLE "notes" ADD "a" text
--> statement-breakpoint
ALTER TABLE "notes" ADD "b" text;
