-- AlterTable
ALTER TABLE "Reproduction" ADD COLUMN     "structure" JSONB;
