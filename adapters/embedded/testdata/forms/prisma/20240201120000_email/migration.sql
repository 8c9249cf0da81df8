/*
  Warnings:

  - Added the required column `email` to the `User` table; it's not empty.
*/
ALTER TABLE "User" ADD COLUMN "email" TEXT NOT NULL;
