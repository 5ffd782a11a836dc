-- AlterTable
ALTER TABLE "Option" ADD COLUMN     "stopgap" TEXT;

-- AlterTable
ALTER TABLE "Reproduction" ADD COLUMN     "identity" JSONB;
