import { SignIcon } from '@/components/ui/badge';
import { DialogTrigger } from '@/components/ui/dialog';
import { Fact, FactRow } from '@/components/ui/facts';
import { Meter } from '@/components/ui/meter';
import { Section } from '@/components/ui/page';
import { Prose, Sentence } from '@/components/ui/sentence';
import { compact, duration } from '@/lib/client/format';
import type { AgentWork } from '@/lib/contracts/issue';
import { dollars } from '@/lib/domain/investigation/budget';
import { PlaybookLinks } from './playbook-links';
import { RunFigures, signOfAgentRun } from './run-figures';
import { RunSheet } from './run-sheet';

/** A limit is mostly a round number, which needs no "0 s" after it. */
const time = (seconds: number) => (seconds === 0 ? '0 s' : duration(seconds * 1000).replace(/ 0 \w+$/, ''));

function Spending({ work: { spent, limits } }: { work: AgentWork }) {
  const meters = [
    { label: 'Cost', value: spent.costUsd, limit: limits.costUsd, format: dollars },
    { label: 'Runs', value: spent.runs, limit: limits.runs, format: String },
    { label: 'Time', value: spent.seconds, limit: limits.minutes * 60, format: time },
    { label: 'Turns', value: spent.turns, limit: limits.turns, format: String },
    { label: 'Tokens', value: spent.tokens, limit: limits.tokens, format: compact },
  ];
  return (
    <dl className="grid grid-cols-2 gap-x-6 gap-y-3 p-4 sm:grid-cols-5">
      {meters.map((meter) => (
        <Fact key={meter.label} name={meter.label}>
          <Meter {...meter} />
        </Fact>
      ))}
    </dl>
  );
}

function RunRow({ run }: { run: AgentWork['runs'][number] }) {
  return (
    <li>
      <DialogTrigger
        dialog={(close) => <RunSheet run={run} onClose={close} />}
        className="flex w-full items-start gap-2 px-4 py-2 text-left -outline-offset-2 hover:bg-hover"
      >
        <SignIcon sign={signOfAgentRun(run)} className="mt-0.5" />
        <span className="flex min-w-0 flex-1 flex-wrap items-baseline gap-x-4">
          <span className="min-w-0 flex-1 basis-56">
            <Sentence>{run.label}</Sentence> <span className="text-muted">· {run.agent}</span>
          </span>
          <span className="text-xs text-muted tabular-nums">
            <RunFigures run={run} />
          </span>
          {run.problem && (
            <Prose as="span" className="line-clamp-3 basis-full text-xs text-bad">
              {run.problem}
            </Prose>
          )}
          {!run.ended && run.lastStep && (
            <code className="min-w-0 basis-full truncate text-xs text-muted">{run.lastStep}</code>
          )}
        </span>
      </DialogTrigger>
    </li>
  );
}

export function AgentWorkSection({ work }: { work: AgentWork }) {
  const { agent, runs, playbooks } = work;
  const hint = agent
    ? `${agent.name} proposes, and the runner checks. Open a run for its prompt and its steps.`
    : 'This issue goes on without an agent.';
  return (
    <Section title="Agent work" hint={hint}>
      <div className="card divide-y overflow-hidden">
        <Spending work={work} />
        {runs.length === 0 ? (
          <p className="px-4 py-3 text-muted">No agent has run on this issue yet.</p>
        ) : (
          <>
            <ol aria-label="Agent runs" className="divide-y">
              {runs.map((run) => (
                <RunRow key={run.id} run={run} />
              ))}
            </ol>
            <dl>
              <FactRow name="Playbooks loaded">
                <PlaybookLinks playbooks={playbooks} />
              </FactRow>
            </dl>
          </>
        )}
      </div>
    </Section>
  );
}
