import { Sha } from '@/components/ui/code/references';
import { RunCount, RunsButton } from '@/components/investigation/runs/runs-button';
import { MoveButton } from '@/components/investigation/steering/steering';
import { Badge, SignIcon } from '@/components/ui/badge';
import { Disclosure } from '@/components/ui/disclosure';
import { Prose, ProseList } from '@/components/ui/sentence';
import { CHECK_SIGNS, FULL_SUITE_SIGNS, working } from '@/components/ui/verdict-signs';
import { useIssue } from '@/lib/client/current-issue';
import type { Option, ProofCheck } from '@/lib/contracts/option';
import { count } from '@/lib/domain/text/words';
import { BundleButton } from './bundle-button';
import { proofSigns } from './proof-sign';
import { WaiveButton } from './waive-button';

function Details({ check: { details, result } }: { check: ProofCheck }) {
  if (details.length === 0) return null;
  return (
    <Disclosure summary={count(details.length, 'detail')} open={result === 'failed' || result === 'blocked'}>
      <ProseList
        items={details}
        tabIndex={0}
        className="-mt-1 max-h-48 space-y-1 overflow-y-auto whitespace-pre-wrap text-muted"
      />
    </Disclosure>
  );
}

function CheckLine({ option, check }: { option?: Option; check: ProofCheck }) {
  const { summary, result, runs, waiver } = check;
  return (
    <li>
      <RunsButton
        claim={summary}
        runs={runs}
        className="flex w-full items-start gap-2 rounded-md px-2 py-1 text-left enabled:hover:bg-hover"
      >
        <SignIcon sign={CHECK_SIGNS[waiver ? 'waived' : result]} className="mt-0.5" />
        <Prose as="span" className="min-w-0 flex-1 whitespace-pre-line">
          {summary}
        </Prose>
        <span className="flex pt-px">
          <RunCount runs={runs} />
        </span>
      </RunsButton>
      <div className="space-y-1.5 pr-2 pb-1 pl-8 text-xs empty:hidden">
        <Details check={check} />
        {waiver ? (
          <p className="text-warn">
            Waived by {waiver.by}: {waiver.reason}
          </p>
        ) : (
          option &&
          result === 'blocked' && (
            <div className="flex flex-wrap gap-2 empty:hidden">
              <WaiveButton option={option} check={check} />
              {check.key.startsWith('guard:scope:') && <MoveButton move="unlock" small />}
            </div>
          )
        )}
      </div>
    </li>
  );
}

/** With `option`, its blocks can be waived. */
export function Checklist({ label, checks, option }: { label: string; checks: ProofCheck[]; option?: Option }) {
  // Several checks that were skipped for one reason make one line.
  const shown = checks.filter(({ result, summary }, at) => result !== 'skipped' || summary !== checks[at - 1]?.summary);
  return (
    <ul aria-label={label}>
      {shown.map((check) => (
        <CheckLine key={check.key} option={option} check={check} />
      ))}
    </ul>
  );
}

function FullSuite({ state, checks }: NonNullable<Option['fullSuite']>) {
  const telling = checks.filter(({ rule, result }) => rule === 'suite' || result === 'failed' || result === 'blocked');
  return (
    <div className={state === 'failed' ? 'mb-2 border-y pb-1' : 'mt-2 border-t pt-1'}>
      <div className="flex flex-wrap items-center justify-between gap-2 p-2">
        <Badge sign={FULL_SUITE_SIGNS[state]} />
        <span className="text-xs text-muted">After the smoke tests</span>
      </div>
      <Checklist label="Full suite" checks={telling} />
    </div>
  );
}

export function Proof({ option }: { option: Option }) {
  const { proof, checks, provenOn } = option;
  const phase = useIssue().phases.findLast((entry) => entry.phase === 'prove' && entry.optionId === option.id);
  const proving = proof === 'pending' && phase?.state === 'running';
  const barred = option.fullSuite?.state === 'failed';
  const [verdict, concerns] = proofSigns(option);
  const fullSuite = option.fullSuite && proof === 'passed' && <FullSuite {...option.fullSuite} />;

  return (
    <>
      <div className="flex flex-wrap items-center gap-2 p-2">
        <Badge sign={proving ? working('Proving') : verdict} />
        {concerns && <Badge sign={concerns} />}
        {provenOn && (
          <span className="ml-auto flex items-center gap-1 text-xs text-muted">
            on <Sha>{provenOn}</Sha>
            <BundleButton option={option} />
          </span>
        )}
      </div>
      {barred && fullSuite}
      <Checklist label="Proof" checks={checks} option={option} />
      {proving && phase.summary && <Prose className="px-2 py-1 text-muted">{phase.summary}</Prose>}
      {!barred && fullSuite}
    </>
  );
}
