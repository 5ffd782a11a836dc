-- CreateEnum
CREATE TYPE "Role" AS ENUM ('owner', 'maintainer', 'member', 'viewer');

-- CreateEnum
CREATE TYPE "TokenKind" AS ENUM ('api', 'runner');

-- CreateEnum
CREATE TYPE "Sandbox" AS ENUM ('bubblewrap', 'unshare', 'none');

-- CreateEnum
CREATE TYPE "Consistency" AS ENUM ('always', 'sometimes', 'once', 'unknown');

-- CreateEnum
CREATE TYPE "Reach" AS ENUM ('all', 'some', 'one', 'none', 'unknown');

-- CreateEnum
CREATE TYPE "Severity" AS ENUM ('critical', 'high', 'medium', 'low');

-- CreateEnum
CREATE TYPE "Status" AS ENUM ('triage', 'needs_info', 'investigating', 'needs_human', 'awaiting_approval', 'fixing', 'fixed', 'resolved', 'deferred', 'closed');

-- CreateEnum
CREATE TYPE "Lane" AS ENUM ('standard', 'guided', 'speedrun', 'quick', 'diagnose', 'hotfix');

-- CreateEnum
CREATE TYPE "StopReason" AS ENUM ('gate', 'gate_escalated', 'question', 'no_reproducer', 'not_reproduced', 'broken_reproducer', 'job_failed', 'checkpoint', 'diagnosed', 'no_fix', 'architectural', 'base_moved', 'cancelled');

-- CreateEnum
CREATE TYPE "TrailMark" AS ENUM ('confirmed', 'ruled_out', 'contributing');

-- CreateEnum
CREATE TYPE "JobKind" AS ENUM ('inspect', 'reproduce', 'diagnose', 'propose', 'prove', 'ship');

-- CreateEnum
CREATE TYPE "JobState" AS ENUM ('queued', 'running', 'finished', 'cancelled');

-- CreateEnum
CREATE TYPE "Outcome" AS ENUM ('done', 'done_with_concerns', 'blocked', 'needs_context');

-- CreateEnum
CREATE TYPE "Reading" AS ENUM ('present', 'absent', 'broken');

-- CreateEnum
CREATE TYPE "ReproductionVerdict" AS ENUM ('reproduced', 'intermittent', 'not_reproduced', 'broken');

-- CreateEnum
CREATE TYPE "Investigator" AS ENUM ('builtin', 'agent', 'person');

-- CreateEnum
CREATE TYPE "ProbeResult" AS ENUM ('good', 'bad', 'skipped');

-- CreateEnum
CREATE TYPE "HypothesisCategory" AS ENUM ('logic', 'data', 'timing', 'environment', 'dependency', 'configuration', 'integration');

-- CreateEnum
CREATE TYPE "HypothesisVerdict" AS ENUM ('open', 'confirmed', 'refuted', 'inconclusive');

-- CreateEnum
CREATE TYPE "CauseLevel" AS ENUM ('code', 'test', 'spec', 'missing_spec', 'architecture', 'environment', 'dependency');

-- CreateEnum
CREATE TYPE "Level" AS ENUM ('low', 'medium', 'high');

-- CreateEnum
CREATE TYPE "FileRole" AS ENUM ('fix_here', 'may_need_update', 'check_only', 'test_or_doc');

-- CreateEnum
CREATE TYPE "ProofVerdict" AS ENUM ('pending', 'passed', 'failed');

-- CreateEnum
CREATE TYPE "ProofRule" AS ENUM ('applies', 'reproducer', 'regression_test', 'suite', 'commands', 'guard');

-- CreateEnum
CREATE TYPE "CheckResult" AS ENUM ('passed', 'concern', 'blocked', 'failed', 'skipped');

-- CreateEnum
CREATE TYPE "IncidentStatus" AS ENUM ('open', 'deferred', 'resolved');

-- CreateTable
CREATE TABLE "Team" (
    "id" UUID NOT NULL,
    "name" TEXT NOT NULL,
    "operator" BOOLEAN,
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "Team_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "User" (
    "id" UUID NOT NULL,
    "email" TEXT NOT NULL,
    "name" TEXT NOT NULL,
    "passwordHash" TEXT,
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "User_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "Member" (
    "teamId" UUID NOT NULL,
    "userId" UUID NOT NULL,
    "role" "Role" NOT NULL,
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "Member_pkey" PRIMARY KEY ("teamId","userId")
);

-- CreateTable
CREATE TABLE "Token" (
    "id" UUID NOT NULL,
    "teamId" UUID NOT NULL,
    "name" TEXT NOT NULL,
    "kind" "TokenKind" NOT NULL,
    "hash" TEXT NOT NULL,
    "variable" TEXT,
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "lastUsedAt" TIMESTAMPTZ(3),

    CONSTRAINT "Token_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "Runner" (
    "id" UUID NOT NULL,
    "teamId" UUID NOT NULL,
    "name" TEXT NOT NULL,
    "version" TEXT NOT NULL,
    "sandbox" "Sandbox" NOT NULL,
    "lastSeenAt" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "Runner_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "Project" (
    "id" UUID NOT NULL,
    "teamId" UUID NOT NULL,
    "key" TEXT NOT NULL,
    "name" TEXT NOT NULL,
    "repoUrl" TEXT NOT NULL,
    "branch" TEXT,
    "settings" JSONB NOT NULL,
    "inspection" JSONB,
    "problem" TEXT,
    "lastIssueNumber" INTEGER NOT NULL DEFAULT 0,
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "Project_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "Secret" (
    "projectId" UUID NOT NULL,
    "name" TEXT NOT NULL,
    "sealed" TEXT NOT NULL,

    CONSTRAINT "Secret_pkey" PRIMARY KEY ("projectId","name")
);

-- CreateTable
CREATE TABLE "Issue" (
    "id" UUID NOT NULL,
    "teamId" UUID NOT NULL,
    "projectId" UUID NOT NULL,
    "key" TEXT NOT NULL,
    "reporterId" UUID,
    "reporterName" TEXT NOT NULL,
    "title" TEXT NOT NULL,
    "description" TEXT NOT NULL,
    "expected" TEXT,
    "actual" TEXT,
    "error" TEXT,
    "steps" TEXT,
    "consistency" "Consistency",
    "environment" TEXT,
    "began" TEXT,
    "reach" "Reach",
    "reproducer" TEXT,
    "severity" "Severity" NOT NULL,
    "status" "Status" NOT NULL,
    "lane" "Lane" NOT NULL,
    "completed" "JobKind",
    "corrections" INTEGER NOT NULL DEFAULT 0,
    "stopReason" "StopReason",
    "stopDetail" TEXT,
    "stopRunIds" UUID[] DEFAULT ARRAY[]::UUID[],
    "shelvedBecause" TEXT,
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "updatedAt" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "Issue_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "Answer" (
    "id" UUID NOT NULL,
    "issueId" UUID NOT NULL,
    "question" TEXT NOT NULL,
    "answer" TEXT NOT NULL,

    CONSTRAINT "Answer_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "Attachment" (
    "id" UUID NOT NULL,
    "issueId" UUID NOT NULL,
    "name" TEXT NOT NULL,
    "size" INTEGER NOT NULL,
    "content" BYTEA NOT NULL,

    CONSTRAINT "Attachment_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "TrailEntry" (
    "id" BIGSERIAL NOT NULL,
    "issueId" UUID NOT NULL,
    "at" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "actor" TEXT NOT NULL,
    "check" TEXT NOT NULL,
    "finding" TEXT NOT NULL,
    "mark" "TrailMark",
    "runIds" UUID[] DEFAULT ARRAY[]::UUID[],

    CONSTRAINT "TrailEntry_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "Job" (
    "id" UUID NOT NULL,
    "teamId" UUID NOT NULL,
    "projectId" UUID NOT NULL,
    "issueId" UUID,
    "optionId" UUID,
    "runnerId" UUID,
    "kind" "JobKind" NOT NULL,
    "state" "JobState" NOT NULL DEFAULT 'queued',
    "outcome" "Outcome",
    "summary" TEXT,
    "sandbox" "Sandbox",
    "attempt" INTEGER NOT NULL DEFAULT 0,
    "events" INTEGER NOT NULL DEFAULT 0,
    "logSize" INTEGER NOT NULL DEFAULT 0,
    "superseded" BOOLEAN NOT NULL DEFAULT false,
    "queuedAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "startedAt" TIMESTAMPTZ(3),
    "endedAt" TIMESTAMPTZ(3),

    CONSTRAINT "Job_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "LogChunk" (
    "id" BIGSERIAL NOT NULL,
    "jobId" UUID NOT NULL,
    "text" TEXT NOT NULL,

    CONSTRAINT "LogChunk_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "Run" (
    "id" UUID NOT NULL,
    "jobId" UUID NOT NULL,
    "label" TEXT NOT NULL,
    "command" TEXT NOT NULL,
    "commit" TEXT NOT NULL,
    "patch" TEXT,
    "exitCode" INTEGER,
    "signal" TEXT,
    "timedOut" BOOLEAN NOT NULL,
    "output" TEXT NOT NULL,
    "startedAt" TIMESTAMPTZ(3) NOT NULL,
    "durationMs" INTEGER NOT NULL,
    "reading" "Reading",

    CONSTRAINT "Run_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "Reproduction" (
    "jobId" UUID NOT NULL,
    "verdict" "ReproductionVerdict" NOT NULL,
    "script" TEXT NOT NULL,
    "hash" TEXT NOT NULL,
    "author" "Investigator" NOT NULL,
    "commit" TEXT NOT NULL,
    "failures" INTEGER NOT NULL,
    "total" INTEGER NOT NULL,
    "problem" TEXT,
    "regressionTest" TEXT,
    "runIds" UUID[],

    CONSTRAINT "Reproduction_pkey" PRIMARY KEY ("jobId")
);

-- CreateTable
CREATE TABLE "Probe" (
    "jobId" UUID NOT NULL,
    "sha" TEXT NOT NULL,
    "subject" TEXT NOT NULL,
    "author" TEXT NOT NULL,
    "date" TIMESTAMPTZ(3) NOT NULL,
    "age" INTEGER NOT NULL,
    "result" "ProbeResult" NOT NULL,
    "note" TEXT,
    "runIds" UUID[],
    "goodParent" TEXT,

    CONSTRAINT "Probe_pkey" PRIMARY KEY ("jobId","sha")
);

-- CreateTable
CREATE TABLE "Suspect" (
    "jobId" UUID NOT NULL,
    "rank" INTEGER NOT NULL,
    "file" TEXT NOT NULL,
    "line" INTEGER NOT NULL,
    "reasons" TEXT[],
    "firstLine" INTEGER NOT NULL,
    "code" TEXT NOT NULL,

    CONSTRAINT "Suspect_pkey" PRIMARY KEY ("jobId","rank")
);

-- CreateTable
CREATE TABLE "Hypothesis" (
    "id" UUID NOT NULL,
    "jobId" UUID NOT NULL,
    "key" UUID NOT NULL,
    "claim" TEXT NOT NULL,
    "category" "HypothesisCategory" NOT NULL,
    "weight" DOUBLE PRECISION NOT NULL,
    "evidence" JSONB NOT NULL,
    "prediction" TEXT NOT NULL,
    "observation" TEXT,
    "verdict" "HypothesisVerdict" NOT NULL,

    CONSTRAINT "Hypothesis_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "Trial" (
    "hypothesisId" UUID NOT NULL,
    "position" INTEGER NOT NULL,
    "condition" TEXT NOT NULL,
    "expectsBug" BOOLEAN NOT NULL,
    "runIds" UUID[],

    CONSTRAINT "Trial_pkey" PRIMARY KEY ("hypothesisId","position")
);

-- CreateTable
CREATE TABLE "Diagnosis" (
    "jobId" UUID NOT NULL,
    "summary" TEXT NOT NULL,
    "file" TEXT,
    "line" INTEGER,
    "level" "CauseLevel",
    "category" "HypothesisCategory",
    "confidence" "Level" NOT NULL,
    "chain" TEXT[],
    "publicInterface" BOOLEAN,
    "hash" TEXT NOT NULL,
    "lockedAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "Diagnosis_pkey" PRIMARY KEY ("jobId")
);

-- CreateTable
CREATE TABLE "AffectedFile" (
    "jobId" UUID NOT NULL,
    "position" INTEGER NOT NULL,
    "file" TEXT NOT NULL,
    "line" INTEGER,
    "role" "FileRole" NOT NULL,
    "note" TEXT NOT NULL,

    CONSTRAINT "AffectedFile_pkey" PRIMARY KEY ("jobId","position")
);

-- CreateTable
CREATE TABLE "Option" (
    "id" UUID NOT NULL,
    "issueId" UUID NOT NULL,
    "authorKind" "Investigator" NOT NULL,
    "authorId" UUID,
    "authorName" TEXT NOT NULL,
    "title" TEXT NOT NULL,
    "approach" TEXT NOT NULL,
    "patch" TEXT NOT NULL,
    "hash" TEXT NOT NULL,
    "pros" TEXT[],
    "cons" TEXT[],
    "support" TEXT,
    "changes" JSONB NOT NULL,
    "proof" "ProofVerdict" NOT NULL DEFAULT 'pending',
    "interruption" TEXT,
    "provenOn" TEXT,
    "superseded" BOOLEAN NOT NULL DEFAULT false,
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "Option_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "Check" (
    "id" UUID NOT NULL,
    "jobId" UUID NOT NULL,
    "key" TEXT NOT NULL,
    "rule" "ProofRule" NOT NULL,
    "result" "CheckResult" NOT NULL,
    "summary" TEXT NOT NULL,
    "details" TEXT[],
    "runIds" UUID[],

    CONSTRAINT "Check_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "Waiver" (
    "optionId" UUID NOT NULL,
    "checkKey" TEXT NOT NULL,
    "by" TEXT NOT NULL,
    "reason" TEXT NOT NULL,
    "at" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "Waiver_pkey" PRIMARY KEY ("optionId","checkKey")
);

-- CreateTable
CREATE TABLE "Approval" (
    "id" UUID NOT NULL,
    "issueId" UUID NOT NULL,
    "optionId" UUID NOT NULL,
    "userId" UUID,
    "by" TEXT NOT NULL,
    "patchHash" TEXT NOT NULL,
    "reproved" BOOLEAN NOT NULL DEFAULT false,
    "withdrawn" BOOLEAN NOT NULL DEFAULT false,
    "at" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "Approval_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "Fix" (
    "issueId" UUID NOT NULL,
    "branch" TEXT NOT NULL,
    "commit" TEXT NOT NULL,
    "pushedAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "Fix_pkey" PRIMARY KEY ("issueId")
);

-- CreateTable
CREATE TABLE "FollowUp" (
    "id" UUID NOT NULL,
    "issueId" UUID NOT NULL,
    "title" TEXT NOT NULL,
    "dueAt" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "FollowUp_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "Incident" (
    "id" UUID NOT NULL,
    "issueId" UUID NOT NULL,
    "status" "IncidentStatus" NOT NULL DEFAULT 'open',
    "category" "HypothesisCategory",
    "rootCause" TEXT NOT NULL,
    "openedAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "resolvedAt" TIMESTAMPTZ(3),

    CONSTRAINT "Incident_pkey" PRIMARY KEY ("id")
);

-- CreateIndex
CREATE UNIQUE INDEX "Team_operator_key" ON "Team"("operator");

-- CreateIndex
CREATE UNIQUE INDEX "User_email_key" ON "User"("email");

-- CreateIndex
CREATE INDEX "Member_userId_idx" ON "Member"("userId");

-- CreateIndex
CREATE UNIQUE INDEX "Token_hash_key" ON "Token"("hash");

-- CreateIndex
CREATE UNIQUE INDEX "Token_variable_key" ON "Token"("variable");

-- CreateIndex
CREATE INDEX "Token_teamId_idx" ON "Token"("teamId");

-- CreateIndex
CREATE UNIQUE INDEX "Runner_teamId_name_key" ON "Runner"("teamId", "name");

-- CreateIndex
CREATE UNIQUE INDEX "Project_teamId_key_key" ON "Project"("teamId", "key");

-- CreateIndex
CREATE INDEX "Issue_teamId_id_idx" ON "Issue"("teamId", "id" DESC);

-- CreateIndex
CREATE INDEX "Issue_teamId_status_id_idx" ON "Issue"("teamId", "status", "id" DESC);

-- CreateIndex
CREATE INDEX "Issue_projectId_idx" ON "Issue"("projectId");

-- CreateIndex
CREATE UNIQUE INDEX "Issue_teamId_key_key" ON "Issue"("teamId", "key");

-- CreateIndex
CREATE INDEX "Answer_issueId_idx" ON "Answer"("issueId");

-- CreateIndex
CREATE INDEX "Attachment_issueId_idx" ON "Attachment"("issueId");

-- CreateIndex
CREATE INDEX "TrailEntry_issueId_id_idx" ON "TrailEntry"("issueId", "id");

-- CreateIndex
CREATE INDEX "Job_issueId_idx" ON "Job"("issueId");

-- CreateIndex
CREATE INDEX "Job_optionId_idx" ON "Job"("optionId");

-- CreateIndex
CREATE INDEX "Job_projectId_kind_state_idx" ON "Job"("projectId", "kind", "state");

-- CreateIndex
CREATE INDEX "LogChunk_jobId_id_idx" ON "LogChunk"("jobId", "id");

-- CreateIndex
CREATE INDEX "Run_jobId_idx" ON "Run"("jobId");

-- CreateIndex
CREATE UNIQUE INDEX "Hypothesis_jobId_key_key" ON "Hypothesis"("jobId", "key");

-- CreateIndex
CREATE INDEX "Option_issueId_idx" ON "Option"("issueId");

-- CreateIndex
CREATE UNIQUE INDEX "Check_jobId_key_key" ON "Check"("jobId", "key");

-- CreateIndex
CREATE INDEX "Approval_issueId_idx" ON "Approval"("issueId");

-- CreateIndex
CREATE INDEX "FollowUp_issueId_idx" ON "FollowUp"("issueId");

-- CreateIndex
CREATE UNIQUE INDEX "Incident_issueId_key" ON "Incident"("issueId");

-- AddForeignKey
ALTER TABLE "Member" ADD CONSTRAINT "Member_teamId_fkey" FOREIGN KEY ("teamId") REFERENCES "Team"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Member" ADD CONSTRAINT "Member_userId_fkey" FOREIGN KEY ("userId") REFERENCES "User"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Token" ADD CONSTRAINT "Token_teamId_fkey" FOREIGN KEY ("teamId") REFERENCES "Team"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Runner" ADD CONSTRAINT "Runner_teamId_fkey" FOREIGN KEY ("teamId") REFERENCES "Team"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Project" ADD CONSTRAINT "Project_teamId_fkey" FOREIGN KEY ("teamId") REFERENCES "Team"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Secret" ADD CONSTRAINT "Secret_projectId_fkey" FOREIGN KEY ("projectId") REFERENCES "Project"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Issue" ADD CONSTRAINT "Issue_teamId_fkey" FOREIGN KEY ("teamId") REFERENCES "Team"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Issue" ADD CONSTRAINT "Issue_projectId_fkey" FOREIGN KEY ("projectId") REFERENCES "Project"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Issue" ADD CONSTRAINT "Issue_reporterId_fkey" FOREIGN KEY ("reporterId") REFERENCES "User"("id") ON DELETE SET NULL ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Answer" ADD CONSTRAINT "Answer_issueId_fkey" FOREIGN KEY ("issueId") REFERENCES "Issue"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Attachment" ADD CONSTRAINT "Attachment_issueId_fkey" FOREIGN KEY ("issueId") REFERENCES "Issue"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "TrailEntry" ADD CONSTRAINT "TrailEntry_issueId_fkey" FOREIGN KEY ("issueId") REFERENCES "Issue"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Job" ADD CONSTRAINT "Job_teamId_fkey" FOREIGN KEY ("teamId") REFERENCES "Team"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Job" ADD CONSTRAINT "Job_projectId_fkey" FOREIGN KEY ("projectId") REFERENCES "Project"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Job" ADD CONSTRAINT "Job_issueId_fkey" FOREIGN KEY ("issueId") REFERENCES "Issue"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Job" ADD CONSTRAINT "Job_optionId_fkey" FOREIGN KEY ("optionId") REFERENCES "Option"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Job" ADD CONSTRAINT "Job_runnerId_fkey" FOREIGN KEY ("runnerId") REFERENCES "Runner"("id") ON DELETE SET NULL ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "LogChunk" ADD CONSTRAINT "LogChunk_jobId_fkey" FOREIGN KEY ("jobId") REFERENCES "Job"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Run" ADD CONSTRAINT "Run_jobId_fkey" FOREIGN KEY ("jobId") REFERENCES "Job"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Reproduction" ADD CONSTRAINT "Reproduction_jobId_fkey" FOREIGN KEY ("jobId") REFERENCES "Job"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Probe" ADD CONSTRAINT "Probe_jobId_fkey" FOREIGN KEY ("jobId") REFERENCES "Job"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Suspect" ADD CONSTRAINT "Suspect_jobId_fkey" FOREIGN KEY ("jobId") REFERENCES "Job"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Hypothesis" ADD CONSTRAINT "Hypothesis_jobId_fkey" FOREIGN KEY ("jobId") REFERENCES "Job"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Trial" ADD CONSTRAINT "Trial_hypothesisId_fkey" FOREIGN KEY ("hypothesisId") REFERENCES "Hypothesis"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Diagnosis" ADD CONSTRAINT "Diagnosis_jobId_fkey" FOREIGN KEY ("jobId") REFERENCES "Job"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "AffectedFile" ADD CONSTRAINT "AffectedFile_jobId_fkey" FOREIGN KEY ("jobId") REFERENCES "Diagnosis"("jobId") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Option" ADD CONSTRAINT "Option_issueId_fkey" FOREIGN KEY ("issueId") REFERENCES "Issue"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Option" ADD CONSTRAINT "Option_authorId_fkey" FOREIGN KEY ("authorId") REFERENCES "User"("id") ON DELETE SET NULL ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Check" ADD CONSTRAINT "Check_jobId_fkey" FOREIGN KEY ("jobId") REFERENCES "Job"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Waiver" ADD CONSTRAINT "Waiver_optionId_fkey" FOREIGN KEY ("optionId") REFERENCES "Option"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Approval" ADD CONSTRAINT "Approval_issueId_fkey" FOREIGN KEY ("issueId") REFERENCES "Issue"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Approval" ADD CONSTRAINT "Approval_optionId_fkey" FOREIGN KEY ("optionId") REFERENCES "Option"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Approval" ADD CONSTRAINT "Approval_userId_fkey" FOREIGN KEY ("userId") REFERENCES "User"("id") ON DELETE SET NULL ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Fix" ADD CONSTRAINT "Fix_issueId_fkey" FOREIGN KEY ("issueId") REFERENCES "Issue"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "FollowUp" ADD CONSTRAINT "FollowUp_issueId_fkey" FOREIGN KEY ("issueId") REFERENCES "Issue"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Incident" ADD CONSTRAINT "Incident_issueId_fkey" FOREIGN KEY ("issueId") REFERENCES "Issue"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- The trail is append-only. Its rows go only with their issue.
CREATE FUNCTION refuse_trail_change() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
  IF TG_OP = 'DELETE' AND pg_trigger_depth() > 1 THEN
    RETURN OLD;
  END IF;
  RAISE EXCEPTION 'The trail is append-only';
END
$$;

CREATE TRIGGER "TrailEntry_append_only" BEFORE UPDATE OR DELETE ON "TrailEntry"
  FOR EACH ROW EXECUTE FUNCTION refuse_trail_change();
