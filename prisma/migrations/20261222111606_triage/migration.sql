-- It is a trusted extension: the owner of a database may add it.
CREATE EXTENSION IF NOT EXISTS pg_trgm;

-- CreateEnum
CREATE TYPE "NotificationKind" AS ENUM ('approval', 'question', 'escalation', 'mention', 'assignment', 'overdue');

-- CreateEnum
CREATE TYPE "SearchKind" AS ENUM ('issue', 'incident', 'solution');

-- AlterTable
ALTER TABLE "Issue" ADD COLUMN     "assigneeId" UUID,
ADD COLUMN     "labels" TEXT[] DEFAULT ARRAY[]::TEXT[],
ADD COLUMN     "severityOverride" "Severity";

-- CreateTable
CREATE TABLE "SavedView" (
    "id" UUID NOT NULL,
    "teamId" UUID NOT NULL,
    "ownerId" UUID,
    "name" TEXT NOT NULL,
    "query" TEXT NOT NULL,
    "shared" BOOLEAN NOT NULL,

    CONSTRAINT "SavedView_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "Notification" (
    "id" UUID NOT NULL,
    "teamId" UUID NOT NULL,
    "userId" UUID NOT NULL,
    "issueId" UUID NOT NULL,
    "kind" "NotificationKind" NOT NULL,
    "event" TEXT NOT NULL,
    "headline" TEXT NOT NULL,
    "detail" TEXT NOT NULL,
    "shown" BOOLEAN NOT NULL,
    "readAt" TIMESTAMPTZ(3),
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "Notification_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "NotificationPreference" (
    "teamId" UUID NOT NULL,
    "userId" UUID NOT NULL,
    "kind" "NotificationKind" NOT NULL,
    "inApp" BOOLEAN NOT NULL,
    "email" BOOLEAN NOT NULL,

    CONSTRAINT "NotificationPreference_pkey" PRIMARY KEY ("teamId","userId","kind")
);

-- CreateTable
CREATE TABLE "SearchEntry" (
    "issueId" UUID NOT NULL,
    "kind" "SearchKind" NOT NULL,
    "teamId" UUID NOT NULL,
    "heading" TEXT NOT NULL,
    "text" TEXT NOT NULL,
    "terms" tsvector NOT NULL,

    CONSTRAINT "SearchEntry_pkey" PRIMARY KEY ("issueId","kind")
);

-- CreateTable
CREATE TABLE "SearchWord" (
    "id" BIGSERIAL NOT NULL,
    "teamId" UUID NOT NULL,
    "word" TEXT NOT NULL,

    CONSTRAINT "SearchWord_pkey" PRIMARY KEY ("id")
);

-- CreateIndex
CREATE INDEX "SavedView_teamId_idx" ON "SavedView"("teamId");

-- CreateIndex
CREATE INDEX "Notification_teamId_userId_id_idx" ON "Notification"("teamId", "userId", "id" DESC);

-- CreateIndex
CREATE INDEX "Notification_teamId_userId_readAt_idx" ON "Notification"("teamId", "userId", "readAt");

-- CreateIndex
CREATE INDEX "Notification_issueId_idx" ON "Notification"("issueId");

-- CreateIndex
CREATE UNIQUE INDEX "Notification_userId_event_key" ON "Notification"("userId", "event");

-- CreateIndex
CREATE INDEX "SearchEntry_text_idx" ON "SearchEntry" USING GIN ("text" gin_trgm_ops);

-- CreateIndex
CREATE INDEX "SearchEntry_terms_idx" ON "SearchEntry" USING GIN ("terms");

-- CreateIndex
CREATE INDEX "SearchWord_teamId_word_idx" ON "SearchWord"("teamId", "word");

-- CreateIndex
CREATE INDEX "SearchWord_word_idx" ON "SearchWord" USING GIN ("word" gin_trgm_ops);

-- CreateIndex
CREATE INDEX "Issue_teamId_status_updatedAt_id_idx" ON "Issue"("teamId", "status", "updatedAt" DESC, "id" DESC);

-- CreateIndex
CREATE INDEX "Issue_teamId_status_severity_id_idx" ON "Issue"("teamId", "status", "severity", "id" DESC);

-- CreateIndex
CREATE INDEX "Issue_assigneeId_status_id_idx" ON "Issue"("assigneeId", "status", "id" DESC);

-- CreateIndex
CREATE INDEX "Issue_labels_idx" ON "Issue" USING GIN ("labels");

-- AddForeignKey
ALTER TABLE "Issue" ADD CONSTRAINT "Issue_assigneeId_fkey" FOREIGN KEY ("assigneeId") REFERENCES "User"("id") ON DELETE SET NULL ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "SavedView" ADD CONSTRAINT "SavedView_teamId_fkey" FOREIGN KEY ("teamId") REFERENCES "Team"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "SavedView" ADD CONSTRAINT "SavedView_ownerId_fkey" FOREIGN KEY ("ownerId") REFERENCES "User"("id") ON DELETE SET NULL ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Notification" ADD CONSTRAINT "Notification_teamId_userId_fkey" FOREIGN KEY ("teamId", "userId") REFERENCES "Member"("teamId", "userId") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Notification" ADD CONSTRAINT "Notification_issueId_fkey" FOREIGN KEY ("issueId") REFERENCES "Issue"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "NotificationPreference" ADD CONSTRAINT "NotificationPreference_teamId_userId_fkey" FOREIGN KEY ("teamId", "userId") REFERENCES "Member"("teamId", "userId") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "SearchEntry" ADD CONSTRAINT "SearchEntry_issueId_fkey" FOREIGN KEY ("issueId") REFERENCES "Issue"("id") ON DELETE CASCADE ON UPDATE CASCADE;

CREATE FUNCTION unassign_former_member() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
  UPDATE "Issue" SET "assigneeId" = NULL WHERE "teamId" = OLD."teamId" AND "assigneeId" = OLD."userId";
  RETURN NULL;
END
$$;

CREATE TRIGGER "Member_unassign" AFTER DELETE ON "Member" FOR EACH ROW EXECUTE FUNCTION unassign_former_member();

-- The text in lower case, then its names without their separators: so `userName` finds `user_name`.
CREATE FUNCTION search_text(text) RETURNS text LANGUAGE sql IMMUTABLE AS $$
  SELECT concat_ws(E'\n', lower($1), string_agg(DISTINCT translate(name, '_-', ''), ' '))
  FROM regexp_split_to_table(lower($1), '\s+') AS name WHERE name ~ '[_-]'
$$;

-- The words that a typo may be corrected to: names both whole and in parts.
CREATE FUNCTION search_words(text) RETURNS SETOF text LANGUAGE sql IMMUTABLE AS $$
  SELECT DISTINCT word FROM left($1, 20000) AS start, regexp_split_to_table(
    lower(regexp_replace(start, '([[:lower:]])([[:upper:]])', '\1 \2', 'g') || ' ' || translate(start, '_-', '')),
    '[^[:alpha:]]+') AS word
  WHERE length(word) BETWEEN 3 AND 40
$$;

CREATE FUNCTION index_for_search(issue_id uuid, kinds "SearchKind"[]) RETURNS void LANGUAGE plpgsql AS $$
DECLARE
  source record;
BEGIN
  DELETE FROM "SearchEntry" WHERE "issueId" = issue_id AND kind = ANY (kinds);
  FOR source IN
    SELECT issue."teamId", issue.key, part.* FROM "Issue" issue CROSS JOIN LATERAL (
      SELECT 'issue'::"SearchKind" AS kind, issue.title AS heading, issue.description AS body,
        concat_ws(E'\n', issue.error, issue.expected, issue.actual, issue.steps) AS rest
      UNION ALL SELECT 'incident', issue.title, "rootCause", '' FROM "Incident" WHERE "issueId" = issue.id
      UNION ALL SELECT 'solution', title, concat_ws(E'\n', issue.title, cause, approach), patch
        FROM "Solution" WHERE "issueId" = issue.id
    ) part WHERE issue.id = issue_id AND part.kind = ANY (kinds)
  LOOP
    INSERT INTO "SearchEntry" ("issueId", kind, "teamId", heading, text, terms)
    VALUES (issue_id, source.kind, source."teamId", search_text(source.heading),
      search_text(concat_ws(E'\n', source.key, source.heading, source.body, source.rest)),
      report_terms(source.heading, source.body, source.rest))
    ON CONFLICT ("issueId", kind) DO UPDATE SET heading = excluded.heading, text = excluded.text, terms = excluded.terms;
    INSERT INTO "SearchWord" ("teamId", word)
    SELECT source."teamId", new_word
    FROM search_words(concat_ws(' ', source.heading, left(source.body, 10000), source.rest)) AS new_word
    -- OFFSET keeps it a look-up for each word, however few words the planner thinks there are.
    WHERE NOT EXISTS (SELECT FROM "SearchWord" WHERE "teamId" = source."teamId" AND word = new_word OFFSET 0);
  END LOOP;
END
$$;

CREATE FUNCTION keep_search_entries() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
  IF TG_TABLE_NAME = 'Issue' THEN
    PERFORM index_for_search(NEW.id, enum_range(NULL::"SearchKind"));
  ELSE
    PERFORM index_for_search(coalesce(NEW."issueId", OLD."issueId"), ARRAY[lower(TG_TABLE_NAME)::"SearchKind"]);
  END IF;
  RETURN NULL;
END
$$;

CREATE TRIGGER "Issue_search" AFTER INSERT OR UPDATE OF key, title, description, error, expected, actual, steps ON "Issue"
  FOR EACH ROW EXECUTE FUNCTION keep_search_entries();
CREATE TRIGGER "Incident_search" AFTER INSERT OR DELETE OR UPDATE OF "rootCause" ON "Incident"
  FOR EACH ROW EXECUTE FUNCTION keep_search_entries();
CREATE TRIGGER "Solution_search" AFTER INSERT OR DELETE OR UPDATE OF title, cause, approach, patch ON "Solution"
  FOR EACH ROW EXECUTE FUNCTION keep_search_entries();

SELECT count(index_for_search(id, enum_range(NULL::"SearchKind"))) FROM "Issue";
