ALTER TABLE "notes" ADD "c" text;
