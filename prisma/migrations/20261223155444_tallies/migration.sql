-- CreateTable
CREATE TABLE "IssueTally" (
    "id" BIGSERIAL NOT NULL,
    "teamId" UUID NOT NULL,
    "projectId" UUID NOT NULL,
    "status" "Status" NOT NULL,
    "severity" "Severity" NOT NULL,
    "lane" "Lane" NOT NULL,
    "change" INTEGER NOT NULL,

    CONSTRAINT "IssueTally_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "LabelTally" (
    "id" BIGSERIAL NOT NULL,
    "teamId" UUID NOT NULL,
    "label" TEXT NOT NULL,
    "change" INTEGER NOT NULL,

    CONSTRAINT "LabelTally_pkey" PRIMARY KEY ("id")
);

-- CreateIndex
CREATE INDEX "IssueTally_teamId_idx" ON "IssueTally"("teamId");

-- CreateIndex
CREATE INDEX "LabelTally_teamId_idx" ON "LabelTally"("teamId");

CREATE FUNCTION tally_issue() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
  IF (OLD."projectId", OLD.status, OLD.severity, OLD.lane) IS DISTINCT FROM (NEW."projectId", NEW.status, NEW.severity, NEW.lane) THEN
    INSERT INTO "IssueTally" ("teamId", "projectId", status, severity, lane, change)
    SELECT OLD."teamId", OLD."projectId", OLD.status, OLD.severity, OLD.lane, -1 WHERE TG_OP <> 'INSERT'
    UNION ALL SELECT NEW."teamId", NEW."projectId", NEW.status, NEW.severity, NEW.lane, 1 WHERE TG_OP <> 'DELETE';
  END IF;
  IF OLD.labels IS DISTINCT FROM NEW.labels THEN
    INSERT INTO "LabelTally" ("teamId", label, change)
    SELECT OLD."teamId", unnest(OLD.labels), -1 UNION ALL SELECT NEW."teamId", unnest(NEW.labels), 1;
  END IF;
  RETURN NULL;
END
$$;

CREATE TRIGGER "Issue_tally" AFTER INSERT OR DELETE OR UPDATE OF "projectId", status, severity, lane, labels ON "Issue"
  FOR EACH ROW EXECUTE FUNCTION tally_issue();

-- Leaves every sum as it is, in fewer rows. One caller at a time does it, and the others go away.
CREATE FUNCTION fold_tallies() RETURNS void LANGUAGE plpgsql AS $$
BEGIN
  IF NOT pg_try_advisory_xact_lock(hashtext('fold_tallies')) THEN RETURN; END IF;
  WITH folded AS (
    DELETE FROM "IssueTally" WHERE ("projectId", status, severity, lane) IN (
      SELECT "projectId", status, severity, lane FROM "IssueTally" GROUP BY 1, 2, 3, 4 HAVING count(*) > 1
    ) RETURNING *
  ) INSERT INTO "IssueTally" ("teamId", "projectId", status, severity, lane, change)
  SELECT "teamId", "projectId", status, severity, lane, sum(change) FROM folded GROUP BY 1, 2, 3, 4, 5 HAVING sum(change) <> 0;
  WITH folded AS (
    DELETE FROM "LabelTally" WHERE ("teamId", label) IN (
      SELECT "teamId", label FROM "LabelTally" GROUP BY 1, 2 HAVING count(*) > 1
    ) RETURNING *
  ) INSERT INTO "LabelTally" ("teamId", label, change)
  SELECT "teamId", label, sum(change) FROM folded GROUP BY 1, 2 HAVING sum(change) <> 0;
END
$$;

-- For issues that the trigger has not seen.
CREATE FUNCTION recount_issues() RETURNS void LANGUAGE sql AS $$
  TRUNCATE "IssueTally", "LabelTally";
  INSERT INTO "IssueTally" ("teamId", "projectId", status, severity, lane, change)
  SELECT "teamId", "projectId", status, severity, lane, count(*) FROM "Issue" GROUP BY 1, 2, 3, 4, 5;
  INSERT INTO "LabelTally" ("teamId", label, change)
  SELECT "teamId", label, count(*) FROM "Issue", unnest(labels) AS label GROUP BY 1, 2;
$$;

SELECT recount_issues();
