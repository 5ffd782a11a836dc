-- CreateEnum
CREATE TYPE "SourceKind" AS ENUM ('github', 'gitlab', 'gitea', 'sentry', 'ci', 'backlog', 'rp');

-- CreateTable
CREATE TABLE "Source" (
    "issueId" UUID NOT NULL,
    "projectId" UUID NOT NULL,
    "kind" "SourceKind" NOT NULL,
    "key" TEXT NOT NULL,
    "label" TEXT NOT NULL,
    "url" TEXT,
    "commit" TEXT,
    "count" INTEGER NOT NULL DEFAULT 1,
    "lastSeenAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "Source_pkey" PRIMARY KEY ("issueId")
);

-- CreateIndex
CREATE UNIQUE INDEX "Source_projectId_kind_key_key" ON "Source"("projectId", "kind", "key");

-- AddForeignKey
ALTER TABLE "Source" ADD CONSTRAINT "Source_issueId_fkey" FOREIGN KEY ("issueId") REFERENCES "Issue"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Source" ADD CONSTRAINT "Source_projectId_fkey" FOREIGN KEY ("projectId") REFERENCES "Project"("id") ON DELETE CASCADE ON UPDATE CASCADE;
