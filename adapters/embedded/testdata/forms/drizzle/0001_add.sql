ALTER TABLE "notes" RENAME "c" TO "d";
