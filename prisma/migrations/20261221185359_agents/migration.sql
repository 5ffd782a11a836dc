-- CreateEnum
CREATE TYPE "AgentKind" AS ENUM ('claude', 'codex', 'opencode', 'gemini', 'api', 'command');

-- CreateEnum
CREATE TYPE "ModelApi" AS ENUM ('anthropic', 'openai', 'gemini');

-- CreateEnum
CREATE TYPE "StepKind" AS ENUM ('prompt', 'say', 'tool', 'result', 'note');

-- CreateEnum
CREATE TYPE "AgentFixes" AS ENUM ('due', 'open', 'over');

-- CreateEnum
CREATE TYPE "ProblemType" AS ENUM ('runtime_error', 'test_failure', 'build_failure', 'type_error', 'performance', 'unexpected_behaviour');

-- CreateEnum
CREATE TYPE "BugCategory" AS ENUM ('injection', 'cross_site_scripting', 'access_control', 'null_safety', 'race', 'boundary', 'async', 'type_safety', 'resource_leak', 'business_logic', 'stale_cache', 'configuration_drift');

-- CreateEnum
CREATE TYPE "Complexity" AS ENUM ('simple', 'complex');

-- CreateEnum
CREATE TYPE "ReviewAspect" AS ENUM ('correctness', 'tests', 'security', 'quality', 'performance');

-- CreateEnum
CREATE TYPE "ReviewVerdict" AS ENUM ('solid', 'tests_incomplete', 'inadequate');

-- CreateEnum
CREATE TYPE "ReviewState" AS ENUM ('none', 'pending', 'solid', 'wanting', 'blocked');

-- AlterEnum
-- This migration adds more than one value to an enum.
-- With PostgreSQL versions 11 and earlier, this is not possible
-- in a single migration. This can be worked around by creating
-- multiple migrations, each migration adding only one value to
-- the enum.


ALTER TYPE "JobKind" ADD VALUE 'assess';
ALTER TYPE "JobKind" ADD VALUE 'write';
ALTER TYPE "JobKind" ADD VALUE 'review';
ALTER TYPE "JobKind" ADD VALUE 'document';
ALTER TYPE "JobKind" ADD VALUE 'test_agent';

-- AlterEnum
-- This migration adds more than one value to an enum.
-- With PostgreSQL versions 11 and earlier, this is not possible
-- in a single migration. This can be worked around by creating
-- multiple migrations, each migration adding only one value to
-- the enum.


ALTER TYPE "StopReason" ADD VALUE 'stalled';
ALTER TYPE "StopReason" ADD VALUE 'security';
ALTER TYPE "StopReason" ADD VALUE 'agent_failed';
ALTER TYPE "StopReason" ADD VALUE 'budget';

-- AlterTable
ALTER TABLE "Diagnosis" ADD COLUMN     "bugCategory" "BugCategory";

-- AlterTable
ALTER TABLE "Hypothesis" ADD COLUMN     "author" TEXT;

-- AlterTable
ALTER TABLE "Issue" ADD COLUMN     "agentDismissed" BOOLEAN NOT NULL DEFAULT false,
ADD COLUMN     "agentFixes" "AgentFixes" NOT NULL DEFAULT 'due',
ADD COLUMN     "agentId" UUID,
ADD COLUMN     "assessed" BOOLEAN NOT NULL DEFAULT false,
ADD COLUMN     "budgets" INTEGER NOT NULL DEFAULT 1,
ADD COLUMN     "documented" BOOLEAN NOT NULL DEFAULT false;

-- AlterTable
ALTER TABLE "Job" ADD COLUMN     "agentId" UUID,
ALTER COLUMN "projectId" DROP NOT NULL;

-- AlterTable
ALTER TABLE "Option" ADD COLUMN     "replaces" UUID,
ADD COLUMN     "review" "ReviewState" NOT NULL DEFAULT 'none';

-- AlterTable
ALTER TABLE "Project" ADD COLUMN     "agentId" UUID,
ADD COLUMN     "agentLimits" JSONB NOT NULL DEFAULT '{}',
ADD COLUMN     "reviewerId" UUID;

-- AlterTable
ALTER TABLE "Runner" ADD COLUMN     "agents" "AgentKind"[] DEFAULT ARRAY[]::"AgentKind"[];

-- AlterTable
ALTER TABLE "Team" ADD COLUMN     "language" TEXT NOT NULL DEFAULT 'English',
ADD COLUMN     "monthlyBudgetUsd" DOUBLE PRECISION;

-- CreateTable
CREATE TABLE "Agent" (
    "id" UUID NOT NULL,
    "teamId" UUID NOT NULL,
    "name" TEXT NOT NULL,
    "kind" "AgentKind" NOT NULL,
    "api" "ModelApi" NOT NULL,
    "model" TEXT NOT NULL,
    "baseUrl" TEXT NOT NULL,
    "command" TEXT,
    "sealedKey" TEXT,
    "keyVariable" TEXT,
    "prices" JSONB NOT NULL,
    "changedAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "Agent_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "AgentRun" (
    "id" UUID NOT NULL,
    "teamId" UUID NOT NULL,
    "jobId" UUID NOT NULL,
    "attempt" INTEGER NOT NULL,
    "label" TEXT NOT NULL,
    "agent" TEXT NOT NULL,
    "model" TEXT NOT NULL,
    "playbooks" JSONB NOT NULL,
    "startedAt" TIMESTAMPTZ(3) NOT NULL,
    "ended" BOOLEAN NOT NULL,
    "problem" TEXT,
    "lastStep" TEXT,
    "seconds" DOUBLE PRECISION NOT NULL,
    "turns" INTEGER NOT NULL,
    "tokens" DOUBLE PRECISION NOT NULL,
    "costUsd" DOUBLE PRECISION NOT NULL,

    CONSTRAINT "AgentRun_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "AgentStep" (
    "id" BIGSERIAL NOT NULL,
    "runId" UUID NOT NULL,
    "kind" "StepKind" NOT NULL,
    "text" TEXT NOT NULL,

    CONSTRAINT "AgentStep_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "Playbook" (
    "id" UUID NOT NULL,
    "teamId" UUID NOT NULL,
    "title" TEXT NOT NULL,
    "body" TEXT NOT NULL,
    "triggers" JSONB NOT NULL,

    CONSTRAINT "Playbook_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "Assessment" (
    "jobId" UUID NOT NULL,
    "author" TEXT NOT NULL,
    "summary" TEXT NOT NULL,
    "problemType" "ProblemType" NOT NULL,
    "category" "BugCategory",
    "reach" "Reach" NOT NULL,
    "complexity" "Complexity" NOT NULL,
    "userImpact" INTEGER NOT NULL,
    "systemRisk" INTEGER NOT NULL,
    "businessImpact" INTEGER NOT NULL,

    CONSTRAINT "Assessment_pkey" PRIMARY KEY ("jobId")
);

-- CreateTable
CREATE TABLE "WriteUp" (
    "jobId" UUID NOT NULL,
    "author" TEXT NOT NULL,
    "whys" JSONB NOT NULL,
    "prevention" JSONB NOT NULL,
    "lessons" TEXT[],

    CONSTRAINT "WriteUp_pkey" PRIMARY KEY ("jobId")
);

-- CreateTable
CREATE TABLE "Review" (
    "jobId" UUID NOT NULL,
    "author" TEXT NOT NULL,
    "verdict" "ReviewVerdict" NOT NULL,
    "summary" TEXT NOT NULL,

    CONSTRAINT "Review_pkey" PRIMARY KEY ("jobId")
);

-- CreateTable
CREATE TABLE "ReviewFinding" (
    "id" UUID NOT NULL,
    "jobId" UUID NOT NULL,
    "aspect" "ReviewAspect" NOT NULL,
    "serious" BOOLEAN NOT NULL,
    "text" TEXT NOT NULL,
    "file" TEXT,
    "line" INTEGER,

    CONSTRAINT "ReviewFinding_pkey" PRIMARY KEY ("id")
);

-- CreateIndex
CREATE UNIQUE INDEX "Agent_teamId_name_key" ON "Agent"("teamId", "name");

-- CreateIndex
CREATE INDEX "AgentRun_jobId_idx" ON "AgentRun"("jobId");

-- CreateIndex
CREATE INDEX "AgentRun_teamId_startedAt_idx" ON "AgentRun"("teamId", "startedAt");

-- CreateIndex
CREATE INDEX "AgentStep_runId_id_idx" ON "AgentStep"("runId", "id");

-- CreateIndex
CREATE UNIQUE INDEX "Playbook_teamId_title_key" ON "Playbook"("teamId", "title");

-- CreateIndex
CREATE INDEX "ReviewFinding_jobId_idx" ON "ReviewFinding"("jobId");

-- CreateIndex
CREATE INDEX "Job_agentId_kind_idx" ON "Job"("agentId", "kind");

-- AddForeignKey
ALTER TABLE "Agent" ADD CONSTRAINT "Agent_teamId_fkey" FOREIGN KEY ("teamId") REFERENCES "Team"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "AgentRun" ADD CONSTRAINT "AgentRun_teamId_fkey" FOREIGN KEY ("teamId") REFERENCES "Team"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "AgentRun" ADD CONSTRAINT "AgentRun_jobId_fkey" FOREIGN KEY ("jobId") REFERENCES "Job"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "AgentStep" ADD CONSTRAINT "AgentStep_runId_fkey" FOREIGN KEY ("runId") REFERENCES "AgentRun"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Playbook" ADD CONSTRAINT "Playbook_teamId_fkey" FOREIGN KEY ("teamId") REFERENCES "Team"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Project" ADD CONSTRAINT "Project_agentId_fkey" FOREIGN KEY ("agentId") REFERENCES "Agent"("id") ON DELETE SET NULL ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Project" ADD CONSTRAINT "Project_reviewerId_fkey" FOREIGN KEY ("reviewerId") REFERENCES "Agent"("id") ON DELETE SET NULL ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Issue" ADD CONSTRAINT "Issue_agentId_fkey" FOREIGN KEY ("agentId") REFERENCES "Agent"("id") ON DELETE SET NULL ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Job" ADD CONSTRAINT "Job_agentId_fkey" FOREIGN KEY ("agentId") REFERENCES "Agent"("id") ON DELETE SET NULL ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Assessment" ADD CONSTRAINT "Assessment_jobId_fkey" FOREIGN KEY ("jobId") REFERENCES "Job"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "WriteUp" ADD CONSTRAINT "WriteUp_jobId_fkey" FOREIGN KEY ("jobId") REFERENCES "Job"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Review" ADD CONSTRAINT "Review_jobId_fkey" FOREIGN KEY ("jobId") REFERENCES "Job"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "ReviewFinding" ADD CONSTRAINT "ReviewFinding_jobId_fkey" FOREIGN KEY ("jobId") REFERENCES "Review"("jobId") ON DELETE CASCADE ON UPDATE CASCADE;
