UPDATE "Runner" SET "unconfined" = false WHERE "unconfined" IS NULL;

ALTER TABLE "Runner" DROP COLUMN "knowsAgents",
DROP COLUMN "protocol",
ALTER COLUMN "unconfined" SET NOT NULL,
ALTER COLUMN "unconfined" SET DEFAULT false;

ALTER TABLE "Job" RENAME COLUMN "need" TO "agentKind";
ALTER TABLE "Job" ALTER COLUMN "agentKind" TYPE "AgentKind" USING NULLIF("agentKind", 'protocol-2')::"AgentKind";

-- A job that stayed in a group which no runner passes over any more would go to one without its project's labels.
-- A new database has no queue yet.
DO $$
BEGIN
  IF to_regclass('pgboss.job') IS NOT NULL THEN
    UPDATE pgboss.job SET group_id = regexp_replace(group_id, '^protocol-2 ?', '')
    WHERE group_id LIKE 'protocol-2%' AND state < 'completed';
  END IF;
END $$;
