-- AlterTable
ALTER TABLE "Answer" ADD COLUMN     "byLink" BOOLEAN NOT NULL DEFAULT false;

-- AlterTable
ALTER TABLE "Issue" ADD COLUMN     "askedByPerson" TEXT,
ADD COLUMN     "followHash" TEXT,
ADD COLUMN     "followTitle" TEXT;

-- AlterTable
ALTER TABLE "Project" ADD COLUMN     "publicFormKey" TEXT;

-- CreateIndex
CREATE UNIQUE INDEX "Issue_followHash_key" ON "Issue"("followHash");

-- CreateIndex
CREATE UNIQUE INDEX "Project_publicFormKey_key" ON "Project"("publicFormKey");
