import clsx from 'clsx';
import { Fragment } from 'react';
import { Sha } from '@/components/ui/code/references';
import { RunsButton, RunsLink } from '@/components/investigation/runs/runs-button';
import { Badge, SignIcon, TONE_FILL } from '@/components/ui/badge';
import { Disclosure } from '@/components/ui/disclosure';
import { Section } from '@/components/ui/page';
import { Prose } from '@/components/ui/sentence';
import { PROBE_SIGNS } from '@/components/ui/verdict-signs';
import { useIssue } from '@/lib/client/current-issue';
import { shortSha } from '@/lib/client/format';
import type { TestedCommit } from '@/lib/contracts/issue';
import { count } from '@/lib/domain/text/words';

const claimOf = ({ result, sha, subject }: TestedCommit) =>
  `${PROBE_SIGNS[result].label} at ${shortSha(sha)}: ${subject}`;

/** A long strip scrolls, and starts with the commit that matters in sight. */
function centreCulprit(strip: HTMLOListElement | null) {
  const culprit = strip?.querySelector<HTMLElement>('[aria-current=true]');
  if (strip && culprit) strip.scrollLeft = culprit.offsetLeft + (culprit.offsetWidth - strip.clientWidth) / 2;
}

function Stop({ commit, culprit }: { commit: TestedCommit; culprit: boolean }) {
  const sign = PROBE_SIGNS[commit.result];
  const claim = claimOf(commit);
  return (
    <li aria-current={culprit}>
      <RunsButton
        claim={claim}
        runs={commit.runs}
        aria-label={claim}
        title={claim}
        className="group flex w-32 flex-col items-center gap-1 rounded-md px-1 pt-1 text-center"
      >
        <span
          className={clsx(
            'grid size-7 place-items-center rounded-full',
            TONE_FILL[sign.tone],
            culprit ? 'ring-2 ring-bad' : 'ring-line-strong group-hover:ring-1',
          )}
        >
          <SignIcon sign={sign} />
        </span>
        <span className="text-xs whitespace-nowrap">
          <code>{shortSha(commit.sha)}</code>
          {culprit && <span className="font-medium text-bad"> First bad</span>}
        </span>
        <span className={clsx('line-clamp-2 w-full text-xs', !culprit && 'text-muted')}>{commit.subject}</span>
      </RunsButton>
    </li>
  );
}

/** The line between two tested commits, with the number that did not need testing. */
function Gap({ untested }: { untested: number }) {
  return (
    <li
      aria-hidden={untested === 0}
      className={clsx(
        'pointer-events-none -mx-11 flex h-9 items-center gap-1.5 text-xs text-muted',
        untested > 0 ? 'min-w-22 flex-2' : 'min-w-22 flex-1',
      )}
    >
      <span className={clsx('flex-1 border-t border-line-strong', untested > 0 && 'border-dashed')} />
      {untested > 0 && (
        <>
          <span className="whitespace-nowrap">{untested} more</span>
          <span className="flex-1 border-t border-dashed border-line-strong" />
        </>
      )}
    </li>
  );
}

function CommitRow({ commit }: { commit: TestedCommit }) {
  return (
    <li className="flex flex-wrap items-center gap-x-3 py-1.5">
      <Sha>{commit.sha}</Sha>
      <span className="min-w-0 flex-1 basis-48">
        {commit.subject} <span className="text-muted">· {commit.author}</span>
        {commit.note && (
          <Prose as="span" className="block text-xs text-muted">
            {commit.note}
          </Prose>
        )}
      </span>
      <Badge plain sign={PROBE_SIGNS[commit.result]} />
      <RunsLink claim={claimOf(commit)} runs={commit.runs} />
    </li>
  );
}

export function Bisect() {
  const { bisect, introducedBy } = useIssue();
  const span = Math.max(...bisect.map(({ age }) => age)) + 1;
  return (
    <Section
      title="Search for the commit"
      hint={`The reproducer ran at ${bisect.length} of the last ${count(Math.max(span, bisect.length), 'commit')}, shown oldest first.`}
    >
      <div className="card">
        <ol
          key={introducedBy?.sha}
          ref={centreCulprit}
          aria-label="Tested commits"
          className="relative flex items-start overflow-x-auto p-4"
        >
          {bisect.map((commit, index) => {
            const older = bisect[index - 1];
            return (
              <Fragment key={commit.sha}>
                {older && <Gap untested={Math.max(0, older.age - commit.age - 1)} />}
                <Stop commit={commit} culprit={commit.sha === introducedBy?.sha} />
              </Fragment>
            );
          })}
        </ol>
        <div className="border-t px-4 py-2">
          <Disclosure summary="List the tested commits">
            <ol className="divide-y">
              {bisect.map((commit) => (
                <CommitRow key={commit.sha} commit={commit} />
              ))}
            </ol>
          </Disclosure>
        </div>
      </div>
    </Section>
  );
}
