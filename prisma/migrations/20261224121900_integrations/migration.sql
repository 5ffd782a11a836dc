-- CreateEnum
CREATE TYPE "IntegrationKind" AS ENUM ('github', 'gitlab', 'gitea', 'sentry', 'slack', 'webhook');

-- CreateEnum
CREATE TYPE "NewsTopic" AS ENUM ('approvals', 'stops', 'incidents');

-- CreateEnum
CREATE TYPE "DeliveryState" AS ENUM ('pending', 'done', 'ignored', 'failed', 'refused');

-- CreateEnum
CREATE TYPE "PullState" AS ENUM ('open', 'merged', 'closed');

-- AlterTable
ALTER TABLE "Project" ADD COLUMN     "access" JSONB,
ADD COLUMN     "sealedCredential" TEXT;

-- CreateTable
CREATE TABLE "Integration" (
    "id" UUID NOT NULL,
    "teamId" UUID NOT NULL,
    "projectId" UUID,
    "kind" "IntegrationKind" NOT NULL,
    "name" TEXT NOT NULL,
    "baseUrl" TEXT,
    "repository" TEXT,
    "label" TEXT,
    "topics" "NewsTopic"[] DEFAULT ARRAY[]::"NewsTopic"[],
    "sealedAccess" TEXT,
    "sealedSecret" TEXT,
    "enabled" BOOLEAN NOT NULL DEFAULT true,
    "problem" TEXT,
    "pausedUntil" TIMESTAMPTZ(3),

    CONSTRAINT "Integration_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "Delivery" (
    "id" UUID NOT NULL,
    "integrationId" UUID NOT NULL,
    "key" TEXT NOT NULL,
    "inbound" BOOLEAN NOT NULL,
    "subject" TEXT NOT NULL,
    "task" JSONB,
    "state" "DeliveryState" NOT NULL DEFAULT 'pending',
    "detail" TEXT,
    "issueId" UUID,
    "attempts" INTEGER NOT NULL DEFAULT 0,
    "turn" INTEGER NOT NULL DEFAULT 0,
    "dueAt" TIMESTAMPTZ(3),
    "updatedAt" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "Delivery_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "PullRequest" (
    "issueId" UUID NOT NULL,
    "branch" TEXT NOT NULL,
    "state" "PullState",
    "label" TEXT,
    "url" TEXT,
    "deliveryId" UUID,

    CONSTRAINT "PullRequest_pkey" PRIMARY KEY ("issueId","branch")
);

-- CreateIndex
CREATE INDEX "Integration_teamId_idx" ON "Integration"("teamId");

-- CreateIndex
CREATE INDEX "Integration_projectId_idx" ON "Integration"("projectId");

-- CreateIndex
CREATE INDEX "Delivery_integrationId_id_idx" ON "Delivery"("integrationId", "id" DESC);

-- CreateIndex
CREATE INDEX "Delivery_issueId_idx" ON "Delivery"("issueId");

-- CreateIndex
CREATE INDEX "Delivery_updatedAt_idx" ON "Delivery"("updatedAt");

-- CreateIndex
CREATE UNIQUE INDEX "Delivery_integrationId_key_key" ON "Delivery"("integrationId", "key");

-- CreateIndex
CREATE UNIQUE INDEX "PullRequest_deliveryId_key" ON "PullRequest"("deliveryId");

-- CreateIndex
CREATE INDEX "PullRequest_branch_idx" ON "PullRequest"("branch");

-- AddForeignKey
ALTER TABLE "Integration" ADD CONSTRAINT "Integration_teamId_fkey" FOREIGN KEY ("teamId") REFERENCES "Team"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Integration" ADD CONSTRAINT "Integration_projectId_fkey" FOREIGN KEY ("projectId") REFERENCES "Project"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Delivery" ADD CONSTRAINT "Delivery_integrationId_fkey" FOREIGN KEY ("integrationId") REFERENCES "Integration"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Delivery" ADD CONSTRAINT "Delivery_issueId_fkey" FOREIGN KEY ("issueId") REFERENCES "Issue"("id") ON DELETE SET NULL ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "PullRequest" ADD CONSTRAINT "PullRequest_issueId_fkey" FOREIGN KEY ("issueId") REFERENCES "Fix"("issueId") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "PullRequest" ADD CONSTRAINT "PullRequest_deliveryId_fkey" FOREIGN KEY ("deliveryId") REFERENCES "Delivery"("id") ON DELETE SET NULL ON UPDATE CASCADE;
