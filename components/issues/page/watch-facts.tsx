/** What the stored reproducer has shown since it was accepted: on the default branch, and under other issues' fixes. */
import { Sha } from '@/components/ui/code/references';
import { RunsLink } from '@/components/investigation/runs/runs-button';
import { Badge } from '@/components/ui/badge';
import { FactRow, NOTE } from '@/components/ui/facts';
import { Prose, Sentence } from '@/components/ui/sentence';
import { TextLink } from '@/components/ui/text-link';
import { Time } from '@/components/ui/time';
import { READING_SIGNS, STATUS_SIGNS, TARGET_SIGNS } from '@/components/ui/verdict-signs';
import { useIssue } from '@/lib/client/current-issue';
import { issuePath } from '@/lib/client/paths';
import type { RunSummary } from '@/lib/contracts/evidence';
import type { IssueLink } from '@/lib/contracts/standing';
import { TARGET_NAMES } from '@/lib/domain/workflow/branch-events';

export function Resolution() {
  const { resolution, hotfix } = useIssue();
  if (!resolution) return null;
  const where = hotfix?.targets.length ? 'production and the default branch' : 'the default branch';
  const { commit, head, at, runs } = resolution;
  return (
    <FactRow name="Fixed by">
      {commit ? (
        <p>
          <Sha>{commit.sha}</Sha> {commit.subject}
        </p>
      ) : (
        <p>
          A commit up to <Sha>{head}</Sha>; the runs could not single it out.
        </p>
      )}
      <p className={NOTE}>
        {commit && <span>{commit.author}</span>}
        <span>
          The reproducer first passed on {where} <Time at={at} />
        </span>
        <RunsLink claim={`The bug is gone from ${where}.`} runs={runs} />
      </p>
    </FactRow>
  );
}

/** The two places from which a hotfix must drive its bug. */
export function Targets() {
  const { hotfix, fix } = useIssue();
  if (!hotfix?.targets.length || !(fix || hotfix.targets.some(({ bug }) => bug === 'gone'))) return null;
  return (
    <FactRow name="Where the bug is">
      <ul aria-label="Where the bug is" className="space-y-1.5">
        {hotfix.targets.map(({ target, bug, head, problem, runs }) => (
          <li key={target} className="flex flex-wrap items-center gap-x-2">
            <Badge sign={TARGET_SIGNS[bug]} />
            <span className="min-w-0">
              on {TARGET_NAMES[target]}
              {head && (
                <>
                  {' '}
                  at <Sha>{head}</Sha>
                </>
              )}
            </span>
            <RunsLink claim={`The bug is gone from ${TARGET_NAMES[target]}.`} runs={runs} />
            {problem && (
              <Prose as="span" className="basis-full text-muted">
                {problem}
              </Prose>
            )}
          </li>
        ))}
      </ul>
    </FactRow>
  );
}

export function LastCheck() {
  const { lastCheck, reproduction, hotfix } = useIssue();
  // On the commit of the reproduction itself, it would only repeat that.
  if (!lastCheck || lastCheck.head === reproduction?.commit || hotfix?.targets.length) return null;
  return (
    <FactRow name="Last check">
      <p className="flex flex-wrap items-center gap-x-2">
        <Badge sign={READING_SIGNS[lastCheck.reading]} />
        <span>
          on the default branch at <Sha>{lastCheck.head}</Sha>
        </span>
      </p>
    </FactRow>
  );
}

function Relative({ issue, proof, runs = [] }: { issue: IssueLink; proof: string | false; runs?: RunSummary[] }) {
  return (
    <div>
      <TextLink href={issuePath(issue.id)}>
        {issue.key} <Sentence>{issue.title}</Sentence>
      </TextLink>
      <p className={NOTE}>
        <Badge plain sign={STATUS_SIGNS[issue.status]} />
        <span>{proof || 'On a person’s word'}</span>
        {proof && <RunsLink claim={proof} runs={runs} />}
      </p>
    </div>
  );
}

export function Relations() {
  const { duplicateOf: original, duplicates } = useIssue();
  return (
    <>
      {original && (
        <FactRow name="Duplicate of">
          <Relative
            issue={original}
            proof={original.proven && 'Proven: its fix turns this issue’s reproducer green'}
            runs={original.runs}
          />
        </FactRow>
      )}
      {duplicates.length > 0 && (
        <FactRow name="Duplicates">
          <div className="space-y-2">
            {duplicates.map((issue) => (
              <Relative
                key={issue.id}
                issue={issue}
                proof={issue.proven && 'Proven: this issue’s fix turns its reproducer green'}
              />
            ))}
          </div>
        </FactRow>
      )}
    </>
  );
}
