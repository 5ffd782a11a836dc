import clsx from 'clsx';
import { Circle } from 'lucide-react';
import { useState } from 'react';
import { SignIcon } from '@/components/ui/badge';
import { Button } from '@/components/ui/button';
import { DialogTrigger } from '@/components/ui/dialog';
import { phaseSign } from '@/components/ui/verdict-signs';
import { useIssue } from '@/lib/client/current-issue';
import { duration } from '@/lib/client/format';
import { useNow } from '@/lib/client/use-now';
import { PHASE_WORDS } from '@/lib/client/words';
import type { PhaseEntry } from '@/lib/contracts/issue';
import { dollars } from '@/lib/domain/investigation/budget';
import { count } from '@/lib/domain/text/words';
import { phasesAhead } from './ahead';
import { LogSheet } from './phase-log';
import { isLive, nameOf, spansOf } from './spans';

const NEWEST_SHOWN = 7;

function Row({ entry, now, longest }: { entry: PhaseEntry; now: number; longest: number }) {
  const name = nameOf(entry, useIssue().options);
  const sign = phaseSign(entry);
  const { waited, worked } = spansOf(entry, now);
  const width = (ms: number) => ({ width: `${(100 * ms) / longest}%` });
  const spent = `Waited ${duration(waited)}, worked ${duration(worked)}`;
  return (
    <li>
      <DialogTrigger
        dialog={(close) => <LogSheet entry={entry} name={name} onClose={close} />}
        title={spent}
        className="grid w-full grid-cols-[auto_1fr_auto] items-center gap-x-2 gap-y-0.5 rounded-md px-2 py-1.5 text-left hover:bg-hover"
      >
        <SignIcon sign={sign} />
        <span>
          {name}
          {!isLive(entry) && sign.tone !== 'good' && (
            <span aria-hidden className="ml-2 inline-block text-xs text-muted">
              {sign.label}
            </span>
          )}
          {entry.attempt > 1 && <span className="text-muted"> · attempt {entry.attempt}</span>}
        </span>
        <span className="text-xs text-muted tabular-nums">
          {entry.startedAt ? duration(worked) : `${isLive(entry) ? 'waiting' : 'waited'} ${duration(waited)}`}
        </span>
        <span role="img" aria-label={spent} className="col-span-2 col-start-2 flex h-1">
          <span className="hatched" style={width(waited)} />
          {entry.startedAt && (
            <span
              className={clsx('min-w-1 rounded-full', isLive(entry) ? 'bg-accent' : 'bg-accent/55')}
              style={width(worked)}
            />
          )}
        </span>
      </DialogTrigger>
    </li>
  );
}

export function Timeline() {
  const issue = useIssue();
  const now = useNow(issue.busy ? 500 : 60_000);
  const [all, setAll] = useState(false);
  const shown = all ? issue.phases : issue.phases.slice(-NEWEST_SHOWN);
  const earlier = issue.phases.length - shown.length;
  const ahead =
    issue.nextStep.waitingFor === 'nobody'
      ? []
      : phasesAhead({
          // After a reset, all of it is to come again.
          begun: issue.status === 'triage' ? [] : issue.phases.map(({ phase }) => phase),
          lane: issue.lane,
          withAgent: Boolean(issue.agentWork?.agent),
          approved: issue.options.some(({ approval }) => approval),
          ports: Boolean(issue.hotfix?.productionRef) && ['due', 'proven'].includes(issue.hotfix?.port?.state ?? 'due'),
        }).filter((phase) => phase !== 'propose' || !issue.forensic);
  const longest = Math.max(
    1,
    ...shown.map((entry) => spansOf(entry, now)).map(({ waited, worked }) => waited + worked),
  );

  return (
    <section aria-label="Phases" className="card min-w-0 p-2">
      <div className="flex items-center gap-1.5 px-2 py-1.5 text-xs text-muted">
        <h2 className="mr-auto text-sm font-semibold text-ink">Phases</h2>
        <span className="hatched h-1 w-4" /> waiting
        <span className="ml-2 h-1 w-4 rounded-full bg-accent/55" /> working
      </div>
      {earlier > 0 && (
        <Button small variant="quiet" className="w-full" onClick={() => setAll(true)}>
          Show {count(earlier, 'earlier phase')}
        </Button>
      )}
      <ol>
        {shown.map((entry) => (
          <Row key={entry.id} entry={entry} now={now} longest={longest} />
        ))}
        {ahead.map((phase) => (
          <li key={phase} className="flex items-center gap-2 px-2 py-1 text-muted">
            <Circle role="img" aria-label="Still to come" className="text-line-strong" />
            {PHASE_WORDS[phase]}
          </li>
        ))}
      </ol>
      {issue.agentWork && issue.agentWork.runs.length > 0 && (
        <p className="mx-2 mt-1.5 border-t pt-2 text-xs text-muted">
          <a href="#agent" className="link">
            Agents have spent {dollars(issue.agentWork.spent.costUsd)}
          </a>{' '}
          of {dollars(issue.agentWork.limits.costUsd)}
        </p>
      )}
      {issue.phases.length === 0 && issue.nextStep.waitingFor === 'nobody' && (
        <p className="p-2 text-muted">No phase has run.</p>
      )}
    </section>
  );
}
