-- CreateEnum
CREATE TYPE "NoteKind" AS ENUM ('comment', 'evidence', 'idea');

-- CreateEnum
CREATE TYPE "Decision" AS ENUM ('rejected', 'sent_back');

-- CreateEnum
CREATE TYPE "ApprovalRule" AS ENUM ('low_risk', 'speedrun');

-- CreateEnum
CREATE TYPE "FullSuiteState" AS ENUM ('none', 'due', 'passed', 'failed', 'blocked');

-- CreateEnum
CREATE TYPE "PortState" AS ENUM ('none', 'due', 'proven', 'pushed', 'needless', 'failed', 'blocked');

-- AlterEnum
ALTER TYPE "AgentFixes" ADD VALUE 'asked';

-- AlterEnum
-- This migration adds more than one value to an enum.
-- With PostgreSQL versions 11 and earlier, this is not possible
-- in a single migration. This can be worked around by creating
-- multiple migrations, each migration adding only one value to
-- the enum.


ALTER TYPE "JobKind" ADD VALUE 'experiment';
ALTER TYPE "JobKind" ADD VALUE 'fetch';
ALTER TYPE "JobKind" ADD VALUE 'verify';
ALTER TYPE "JobKind" ADD VALUE 'port';
ALTER TYPE "JobKind" ADD VALUE 'ship_port';
ALTER TYPE "JobKind" ADD VALUE 'watch';
ALTER TYPE "JobKind" ADD VALUE 'recheck';
ALTER TYPE "JobKind" ADD VALUE 'crosscheck';

-- AlterEnum
ALTER TYPE "StopReason" ADD VALUE 'outgrown';

-- AlterTable
ALTER TABLE "Approval" ADD COLUMN     "rule" "ApprovalRule";

-- AlterTable
ALTER TABLE "Diagnosis" ADD COLUMN     "instrumentation" TEXT;

-- AlterTable
ALTER TABLE "Fix" ADD COLUMN     "portBase" TEXT,
ADD COLUMN     "portBranch" TEXT,
ADD COLUMN     "portCommit" TEXT;

-- AlterTable
ALTER TABLE "FollowUp" ADD COLUMN     "doneAt" TIMESTAMPTZ(3),
ADD COLUMN     "isPostmortem" BOOLEAN NOT NULL DEFAULT false,
ADD COLUMN     "ownerId" UUID;

-- AlterTable
ALTER TABLE "Issue" ADD COLUMN     "askedAbout" UUID,
ADD COLUMN     "batchId" UUID,
ADD COLUMN     "cause" JSONB,
ADD COLUMN     "cleared" BOOLEAN NOT NULL DEFAULT true,
ADD COLUMN     "duplicateOfId" UUID,
ADD COLUMN     "duplicateRunIds" UUID[] DEFAULT ARRAY[]::UUID[],
ADD COLUMN     "forensic" BOOLEAN NOT NULL DEFAULT false,
ADD COLUMN     "forensicBy" TEXT,
ADD COLUMN     "forensicReason" TEXT,
ADD COLUMN     "port" "PortState" NOT NULL DEFAULT 'none',
ADD COLUMN     "riskCorrections" JSONB NOT NULL DEFAULT '{}',
ADD COLUMN     "scopeFolders" TEXT[] DEFAULT ARRAY[]::TEXT[],
ADD COLUMN     "scopeLifted" BOOLEAN NOT NULL DEFAULT false,
ADD COLUMN     "watchReading" "Reading",
ADD COLUMN     "watchedOn" TEXT;

-- AlterTable
ALTER TABLE "Job" ADD COLUMN     "input" JSONB;

-- AlterTable
ALTER TABLE "Option" ADD COLUMN     "decided" JSONB,
ADD COLUMN     "decision" "Decision",
ADD COLUMN     "fullSuite" "FullSuiteState" NOT NULL DEFAULT 'none',
ADD COLUMN     "ownReview" JSONB,
ADD COLUMN     "traits" JSONB;

-- AlterTable
ALTER TABLE "Project" ADD COLUMN     "head" TEXT,
ADD COLUMN     "rules" JSONB NOT NULL DEFAULT '{}',
ADD COLUMN     "watchDueAt" TIMESTAMPTZ(3) DEFAULT CURRENT_TIMESTAMP,
ADD COLUMN     "watchProblem" TEXT,
ADD COLUMN     "watchedAt" TIMESTAMPTZ(3);

-- CreateTable
CREATE TABLE "Batch" (
    "id" UUID NOT NULL,
    "teamId" UUID NOT NULL,
    "name" TEXT NOT NULL,
    "createdBy" TEXT NOT NULL,
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "Batch_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "Note" (
    "id" UUID NOT NULL,
    "issueId" UUID NOT NULL,
    "kind" "NoteKind" NOT NULL,
    "authorId" UUID,
    "authorName" TEXT NOT NULL,
    "text" TEXT NOT NULL,
    "file" TEXT,
    "line" INTEGER,
    "attachmentIds" UUID[] DEFAULT ARRAY[]::UUID[],
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "Note_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "Addendum" (
    "id" UUID NOT NULL,
    "jobId" UUID NOT NULL,
    "author" TEXT NOT NULL,
    "text" TEXT NOT NULL,
    "file" TEXT,
    "line" INTEGER,
    "confirmed" BOOLEAN NOT NULL,
    "hash" TEXT NOT NULL,
    "addedAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "Addendum_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "WriteUpEdit" (
    "id" UUID NOT NULL,
    "issueId" UUID NOT NULL,
    "author" TEXT NOT NULL,
    "content" JSONB NOT NULL,
    "at" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "WriteUpEdit_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "Turn" (
    "id" UUID NOT NULL,
    "issueId" UUID NOT NULL,
    "to" "Reading" NOT NULL,
    "head" TEXT NOT NULL,
    "commit" JSONB,
    "runIds" UUID[],
    "script" TEXT,
    "earlierCause" TEXT,
    "earlierBranch" TEXT,
    "earlierCommit" TEXT,
    "at" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "Turn_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "Postmortem" (
    "incidentId" UUID NOT NULL,
    "version" INTEGER NOT NULL,
    "publishedVersion" INTEGER,
    "publishedBy" TEXT,
    "publishedAt" TIMESTAMPTZ(3),

    CONSTRAINT "Postmortem_pkey" PRIMARY KEY ("incidentId")
);

-- CreateTable
CREATE TABLE "PostmortemRevision" (
    "incidentId" UUID NOT NULL,
    "version" INTEGER NOT NULL,
    "author" TEXT NOT NULL,
    "sections" JSONB NOT NULL,
    "at" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "PostmortemRevision_pkey" PRIMARY KEY ("incidentId","version")
);

-- CreateTable
CREATE TABLE "Solution" (
    "id" UUID NOT NULL,
    "issueId" UUID NOT NULL,
    "title" TEXT NOT NULL,
    "cause" TEXT NOT NULL,
    "category" "HypothesisCategory",
    "approach" TEXT NOT NULL,
    "patch" TEXT NOT NULL,
    "files" TEXT[],
    "savedAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "Solution_pkey" PRIMARY KEY ("id")
);

-- CreateIndex
CREATE INDEX "Batch_teamId_id_idx" ON "Batch"("teamId", "id" DESC);

-- CreateIndex
CREATE INDEX "Note_issueId_idx" ON "Note"("issueId");

-- CreateIndex
CREATE INDEX "Addendum_jobId_idx" ON "Addendum"("jobId");

-- CreateIndex
CREATE INDEX "WriteUpEdit_issueId_idx" ON "WriteUpEdit"("issueId");

-- CreateIndex
CREATE INDEX "Turn_issueId_idx" ON "Turn"("issueId");

-- CreateIndex
CREATE UNIQUE INDEX "Solution_issueId_key" ON "Solution"("issueId");

-- CreateIndex
CREATE INDEX "FollowUp_doneAt_dueAt_idx" ON "FollowUp"("doneAt", "dueAt");

-- CreateIndex
CREATE INDEX "Issue_batchId_idx" ON "Issue"("batchId");

-- CreateIndex
CREATE INDEX "Issue_duplicateOfId_idx" ON "Issue"("duplicateOfId");

-- CreateIndex
CREATE INDEX "Project_watchDueAt_idx" ON "Project"("watchDueAt");

-- AddForeignKey
ALTER TABLE "Issue" ADD CONSTRAINT "Issue_batchId_fkey" FOREIGN KEY ("batchId") REFERENCES "Batch"("id") ON DELETE SET NULL ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Issue" ADD CONSTRAINT "Issue_duplicateOfId_fkey" FOREIGN KEY ("duplicateOfId") REFERENCES "Issue"("id") ON DELETE SET NULL ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Batch" ADD CONSTRAINT "Batch_teamId_fkey" FOREIGN KEY ("teamId") REFERENCES "Team"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Note" ADD CONSTRAINT "Note_issueId_fkey" FOREIGN KEY ("issueId") REFERENCES "Issue"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Note" ADD CONSTRAINT "Note_authorId_fkey" FOREIGN KEY ("authorId") REFERENCES "User"("id") ON DELETE SET NULL ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Addendum" ADD CONSTRAINT "Addendum_jobId_fkey" FOREIGN KEY ("jobId") REFERENCES "Diagnosis"("jobId") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "WriteUpEdit" ADD CONSTRAINT "WriteUpEdit_issueId_fkey" FOREIGN KEY ("issueId") REFERENCES "Issue"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Turn" ADD CONSTRAINT "Turn_issueId_fkey" FOREIGN KEY ("issueId") REFERENCES "Issue"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "FollowUp" ADD CONSTRAINT "FollowUp_ownerId_fkey" FOREIGN KEY ("ownerId") REFERENCES "User"("id") ON DELETE SET NULL ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Postmortem" ADD CONSTRAINT "Postmortem_incidentId_fkey" FOREIGN KEY ("incidentId") REFERENCES "Incident"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "PostmortemRevision" ADD CONSTRAINT "PostmortemRevision_incidentId_fkey" FOREIGN KEY ("incidentId") REFERENCES "Postmortem"("incidentId") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Solution" ADD CONSTRAINT "Solution_issueId_fkey" FOREIGN KEY ("issueId") REFERENCES "Issue"("id") ON DELETE CASCADE ON UPDATE CASCADE;
