import { Sha } from '@/components/ui/code/references';
import { blockedRequest } from '@/components/investigation/phases/spans';
import { RunsLink } from '@/components/investigation/runs/runs-button';
import { MoveButton } from '@/components/investigation/steering/steering';
import { Notice } from '@/components/ui/notice';
import { Sentence } from '@/components/ui/sentence';
import { TextLink } from '@/components/ui/text-link';
import { Time } from '@/components/ui/time';
import { useIssue } from '@/lib/client/current-issue';
import { incidentPath } from '@/lib/client/paths';
import { REQUESTED_JOBS, type RequestedJob } from '@/lib/domain/vocabulary';

function Regression() {
  const { regressions, status } = useIssue();
  const last = regressions.at(-1);
  if (!last) return null;
  const { commit, head, at, runs, earlierFix, earlierCause, incidentId } = last;
  const over = status === 'resolved' || status === 'closed';
  const times = regressions.length > 1 ? ` ${regressions.length} times` : '';
  return (
    <Notice
      tone={over ? 'accent' : 'bad'}
      title={over ? `This bug came back${times} before` : `Regression: this bug has come back${times}`}
    >
      <p>
        {commit ? (
          <>
            <Sha>{commit.sha}</Sha> “{commit.subject}” by {commit.author} brought it back
          </>
        ) : (
          <>
            A commit up to <Sha>{head}</Sha> brought it back
          </>
        )}
        , as a runner found <Time at={at} />. <RunsLink claim="The bug is back." runs={runs} />
      </p>
      {earlierCause && (
        <p>
          The earlier cause: <Sentence>{earlierCause}</Sentence>
        </p>
      )}
      {earlierFix && (
        <p>
          The earlier fix: <code className="text-xs wrap-anywhere">{earlierFix.branch}</code>{' '}
          <Sha>{earlierFix.commit}</Sha>
        </p>
      )}
      {incidentId && <TextLink href={incidentPath(incidentId)}>Open its incident</TextLink>}
    </Notice>
  );
}

const BLOCKED = {
  experiment: { title: 'The experiment could not be made', move: 'hypothesis' },
  fetch: { title: 'The branch could not be read', move: 'branch' },
} as const;

/** It stops nothing else, so the next step would not mention it. */
function BlockedRequest({ kind }: { kind: RequestedJob }) {
  const { phases, nextStep } = useIssue();
  const entry = blockedRequest(phases, kind);
  const { title, move } = BLOCKED[kind];
  if (!entry || !nextStep.accepts.includes(move)) return null;
  return (
    <Notice tone="warn" title={title} action={<MoveButton move={move} small />}>
      <Sentence>{entry.summary ?? 'Its log is under Phases.'}</Sentence>
    </Notice>
  );
}

/** What changes how everything below is to be read. */
export function Notices() {
  const { forensic } = useIssue();
  return (
    <>
      <Regression />
      {forensic && (
        <Notice tone="warn" title="Forensic mode: there is no reproducer">
          No run has shown this bug, so none can show that a patch fixes it. Declared by {forensic.by}:{' '}
          {forensic.reason}
        </Notice>
      )}
      {REQUESTED_JOBS.map((kind) => (
        <BlockedRequest key={kind} kind={kind} />
      ))}
    </>
  );
}
