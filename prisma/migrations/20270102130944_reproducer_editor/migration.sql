-- AlterEnum
ALTER TYPE "JobKind" ADD VALUE 'editor';

-- AlterTable
ALTER TABLE "Issue" ADD COLUMN     "example" JSONB;

-- CreateTable
CREATE TABLE "EditorRun" (
    "jobId" UUID NOT NULL,
    "ownerId" UUID,
    "ownerName" TEXT,
    "code" TEXT,
    "language" TEXT,
    "result" JSONB,
    "runIds" UUID[] DEFAULT ARRAY[]::UUID[],

    CONSTRAINT "EditorRun_pkey" PRIMARY KEY ("jobId")
);

-- AddForeignKey
ALTER TABLE "EditorRun" ADD CONSTRAINT "EditorRun_jobId_fkey" FOREIGN KEY ("jobId") REFERENCES "Job"("id") ON DELETE CASCADE ON UPDATE CASCADE;
