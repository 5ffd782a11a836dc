-- AlterEnum
ALTER TYPE "StopReason" ADD VALUE 'reproducer_in_doubt';

-- AlterTable
ALTER TABLE "Issue" ADD COLUMN     "gone" JSONB,
ADD COLUMN     "productionCheck" JSONB,
ADD COLUMN     "searchesLeft" INTEGER NOT NULL DEFAULT 0;
