-- CreateEnum
CREATE TYPE "Cap" AS ENUM ('output', 'memory', 'tmp', 'processes', 'disk');

-- AlterTable
ALTER TABLE "Job" ADD COLUMN     "sample" BOOLEAN NOT NULL DEFAULT false;

-- AlterTable
ALTER TABLE "Run" ADD COLUMN     "cap" "Cap";

-- AlterTable
ALTER TABLE "Runner" ADD COLUMN     "unconfined" BOOLEAN,
ADD COLUMN     "unconfinedBy" TEXT;

-- CreateTable
CREATE TABLE "Session" (
    "id" UUID NOT NULL,
    "userId" UUID NOT NULL,
    "expiresAt" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "Session_pkey" PRIMARY KEY ("id")
);

-- CreateIndex
CREATE INDEX "Session_userId_idx" ON "Session"("userId");

-- AddForeignKey
ALTER TABLE "Session" ADD CONSTRAINT "Session_userId_fkey" FOREIGN KEY ("userId") REFERENCES "User"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- Until now only a run's last line said that it was stopped for its output.
UPDATE "Run" SET cap = 'output'
WHERE signal = 'SIGKILL' AND NOT "timedOut" AND output LIKE E'%Stopped after printing more than 64 MB.\n';
