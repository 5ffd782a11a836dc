-- AlterTable
ALTER TABLE "Runner" ADD COLUMN     "diskFull" BOOLEAN NOT NULL DEFAULT false;
