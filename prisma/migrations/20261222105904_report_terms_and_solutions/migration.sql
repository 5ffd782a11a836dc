-- AlterTable
ALTER TABLE "Issue" ADD COLUMN     "terms" tsvector;

-- CreateIndex
CREATE INDEX "Issue_terms_idx" ON "Issue" USING GIN ("terms");

-- Full-text search needs no extension, and so no privilege. Names are split at capitals and punctuation, and scripts
-- that put no space between words at each character.
CREATE FUNCTION split_terms(text) RETURNS tsvector LANGUAGE sql IMMUTABLE AS $$
  SELECT to_tsvector('english', regexp_replace(regexp_replace(regexp_replace(left(coalesce($1, ''), 2000),
    '([a-z])([A-Z])', '\1 \2', 'g'),
    '[!-/:-@\[-`{-~]', ' ', 'g'),
    '([\u0E00-\u0E7F\u3040-\u30FF\u3400-\u9FFF])', ' \1 ', 'g'))
$$;

CREATE FUNCTION report_terms(title text, description text, error text) RETURNS tsvector LANGUAGE sql IMMUTABLE AS $$
  SELECT setweight(split_terms(title), 'A') || split_terms(description) || split_terms(error)
$$;

CREATE FUNCTION keep_report_terms() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
  NEW.terms := report_terms(NEW.title, NEW.description, NEW.error);
  RETURN NEW;
END
$$;

CREATE TRIGGER "Issue_terms" BEFORE INSERT OR UPDATE OF title, description, error ON "Issue"
  FOR EACH ROW EXECUTE FUNCTION keep_report_terms();

UPDATE "Issue" SET terms = report_terms(title, description, error);

-- The fixes that were pushed before there was a library, by the rule of lib/domain/solution.ts with the usual names of
-- tests and docs. Each takes the id of its approval, which sorts by time.
INSERT INTO "Solution" (id, "issueId", title, cause, category, approach, patch, files, "savedAt")
SELECT approval.id, fix."issueId", option.title,
  coalesce(nullif(incident."rootCause", 'No cause has been diagnosed.'), ''), incident.category,
  option.approach, option.patch, changed.files, fix."pushedAt"
FROM "Fix" fix
JOIN "Approval" approval ON approval."issueId" = fix."issueId" AND NOT approval.withdrawn
JOIN "Option" option ON option.id = approval."optionId"
LEFT JOIN "Incident" incident ON incident."issueId" = fix."issueId"
CROSS JOIN LATERAL (
  SELECT coalesce(array_agg(path), '{}') AS files,
    coalesce(sum((SELECT count(*) FROM regexp_matches(part, '\n[+-](?!\+\+ |-- )', 'g'))) FILTER (
      WHERE path !~* '(^|/)(tests?|specs?|e2e|__tests__)/|[._-](test|spec)\.\w+$|(^|/)test[._-]|\.(md|mdx|rst|adoc)$'
    ), 0) AS lines
  FROM regexp_split_to_table(option.patch, '(^|\n)diff --git ') AS part,
    substring(part FROM '^[^\n]* "?b/([^\n"]+)') AS path
  WHERE path IS NOT NULL
) changed
WHERE changed.lines > 2 OR EXISTS (
  SELECT FROM "Hypothesis" hypothesis JOIN "Job" job ON job.id = hypothesis."jobId"
  WHERE job."issueId" = fix."issueId" AND NOT job.superseded AND hypothesis.verdict = 'confirmed'
)
ON CONFLICT DO NOTHING;
