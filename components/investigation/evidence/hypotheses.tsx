import clsx from 'clsx';
import { Place } from '@/components/ui/code/references';
import { RunCount, RunsButton } from '@/components/investigation/runs/runs-button';
import { MoveButton } from '@/components/investigation/steering/steering';
import { Badge, Tag } from '@/components/ui/badge';
import { CopyLink } from '@/components/ui/copy-button';
import { Fact } from '@/components/ui/facts';
import { Section } from '@/components/ui/page';
import { Prose, Sentence } from '@/components/ui/sentence';
import { HYPOTHESIS_SIGNS, READING_SIGNS } from '@/components/ui/verdict-signs';
import { useIssue } from '@/lib/client/current-issue';
import { hypothesisAnchor, issuePath } from '@/lib/client/paths';
import { CATEGORY_WORDS, LEVEL_WORDS } from '@/lib/client/words';
import type { TestedHypothesis } from '@/lib/contracts/issue';
import { likelihoodLevel } from '@/lib/domain/investigation/hypothesis';
import { combineReadings } from '@/lib/domain/investigation/reproduction';

function TrialRow({ trial, open }: { trial: TestedHypothesis['trials'][number]; open: boolean }) {
  const { condition, expected, runs } = trial;
  const seen = READING_SIGNS[combineReadings(runs.flatMap(({ reading }) => reading ?? []))];
  return (
    <li>
      <RunsButton
        claim={condition}
        runs={runs}
        className="flex w-full flex-wrap items-center gap-x-4 gap-y-0.5 px-3 py-1.5 text-left -outline-offset-2 enabled:hover:bg-hover"
      >
        <Prose as="span" className="min-w-0 flex-1 basis-56">
          {condition}
        </Prose>
        <span className="text-xs text-muted">Predicted {expected}</span>
        <span className="flex sm:w-24">
          {runs.length > 0 ? (
            <Badge plain sign={seen} />
          ) : (
            <span className="text-xs text-muted">{open ? 'Not run yet' : 'Did not run'}</span>
          )}
        </span>
        <span className="flex justify-end sm:w-16">
          <RunCount runs={runs} />
        </span>
      </RunsButton>
    </li>
  );
}

function HypothesisRow({ hypothesis }: { hypothesis: TestedHypothesis }) {
  const { claim, verdict, likelihood, category, prediction, observation, evidence, trials, author } = hypothesis;
  const anchor = hypothesisAnchor(hypothesis.id);
  const path = `${issuePath(useIssue().id)}#${anchor}`;
  return (
    <li
      id={anchor}
      tabIndex={-1}
      className="scroll-mt-14 -outline-offset-2 focus:bg-accent-soft/50 grid gap-x-4 gap-y-2 p-4 sm:grid-cols-[7.5rem_minmax(0,1fr)]"
    >
      <div className="flex items-start gap-2 max-sm:items-center sm:flex-col">
        <RunsButton claim={claim} runs={trials.flatMap(({ runs }) => runs)} className="flex rounded-md">
          <Badge sign={HYPOTHESIS_SIGNS[verdict]} />
        </RunsButton>
        <div title="Its likelihood before the experiments" className="text-xs text-muted">
          {LEVEL_WORDS[likelihoodLevel(likelihood)]} likelihood, {likelihood}% before the test
          <div className="mt-1 h-1 w-24 rounded-full bg-hover max-sm:hidden">
            <div className="h-full rounded-full bg-muted/60" style={{ width: `${likelihood}%` }} />
          </div>
        </div>
      </div>
      <div className="min-w-0 space-y-2.5">
        <div className="flex items-start justify-between gap-3">
          <h3 className={clsx('min-w-0 font-medium', verdict === 'refuted' && 'text-muted')}>
            <Sentence>{claim}</Sentence>
          </h3>
          <div className="-my-1 flex items-center gap-1">
            <Tag>{CATEGORY_WORDS[category]}</Tag>
            <CopyLink path={path} to="this hypothesis" />
          </div>
        </div>
        {author && <p className="-mt-2 text-xs text-muted">Stated by {author}. The runner ran its experiment.</p>}
        <dl className="grid gap-x-6 gap-y-2 lg:auto-cols-fr lg:grid-flow-col">
          {evidence.length > 0 && (
            <Fact name="Evidence">
              {evidence.map(({ text, at }, index) => (
                <p key={index}>
                  <Sentence>{text}</Sentence> {at && <Place at={at} />}
                </p>
              ))}
            </Fact>
          )}
          <Fact name="Prediction">
            <Sentence>{prediction}</Sentence>
          </Fact>
          {observation && (
            <Fact name="Observed">
              <Sentence>{observation}</Sentence>
            </Fact>
          )}
        </dl>
        <ul aria-label="Trials" className="divide-y overflow-hidden rounded-md border bg-sunken">
          {trials.map((trial, index) => (
            <TrialRow key={index} trial={trial} open={verdict === 'open'} />
          ))}
        </ul>
      </div>
    </li>
  );
}

export function Hypotheses({ hypotheses }: { hypotheses: TestedHypothesis[] }) {
  return (
    <Section
      title="Hypotheses"
      hint="Each prediction was written before its experiment ran."
      aside={<MoveButton move="hypothesis" small />}
    >
      <ol className="card divide-y">
        {hypotheses.map((hypothesis) => (
          <HypothesisRow key={hypothesis.id} hypothesis={hypothesis} />
        ))}
      </ol>
    </Section>
  );
}
