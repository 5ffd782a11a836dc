import { SquareTerminal } from 'lucide-react';
import { Tabs } from 'radix-ui';
import type { ComponentProps, ReactNode } from 'react';
import { Badge } from '@/components/ui/badge';
import { Dialog, DialogTrigger } from '@/components/ui/dialog';
import { Prose } from '@/components/ui/sentence';
import { duration } from '@/lib/client/format';
import type { RunSummary } from '@/lib/contracts/evidence';
import { count } from '@/lib/domain/text/words';
import { RunDetail } from './run-detail';
import { signOfRun } from './run-sign';

interface Evidence {
  /** The claim that these runs stand behind. */
  claim: string;
  runs: RunSummary[];
  firstShown?: string;
}

function RunsSheet({ claim, runs, firstShown, onClose }: Evidence & { onClose: () => void }) {
  const distinct = [...new Map(runs.map((run) => [run.id, run])).values()];
  return (
    <Dialog
      shape="sheet"
      title={`The evidence: ${count(distinct.length, 'run')}`}
      description={claim}
      onClose={onClose}
    >
      <Tabs.Root defaultValue={firstShown ?? runs[0]?.id} orientation="vertical" className="space-y-5">
        <Tabs.List aria-label="Runs" className="max-h-52 divide-y overflow-y-auto rounded-lg border">
          {distinct.map((run) => (
            <Tabs.Trigger
              key={run.id}
              value={run.id}
              className="flex w-full items-center gap-3 px-3 py-2 text-left -outline-offset-2 hover:bg-sunken aria-selected:bg-accent-soft aria-selected:shadow-[inset_2px_0_var(--color-accent)]"
            >
              <Prose as="span" className="min-w-0 flex-1">
                {run.label}
              </Prose>
              <Badge plain sign={signOfRun(run)} />
              <span className="w-16 text-right text-xs text-muted tabular-nums max-sm:hidden">
                {duration(run.durationMs)}
              </span>
            </Tabs.Trigger>
          ))}
        </Tabs.List>
        {distinct.map(({ id }) => (
          <Tabs.Content key={id} value={id}>
            <RunDetail id={id} />
          </Tabs.Content>
        ))}
      </Tabs.Root>
    </Dialog>
  );
}

type ButtonProps = Evidence &
  Pick<ComponentProps<'button'>, 'className' | 'aria-label' | 'title'> & { children: ReactNode };

/** Makes a verdict open the runs behind it. Without runs it is plain content. */
export function RunsButton({ claim, runs, firstShown, children, ...look }: ButtonProps) {
  if (runs.length === 0)
    return (
      <div className={look.className} title={look.title}>
        {children}
      </div>
    );
  const sheet = (close: () => void) => <RunsSheet claim={claim} runs={runs} firstShown={firstShown} onClose={close} />;
  return (
    <DialogTrigger dialog={sheet} {...look}>
      {children}
    </DialogTrigger>
  );
}

export function RunCount({ runs }: { runs: RunSummary[] }) {
  if (runs.length === 0) return null;
  return (
    <span className="inline-flex shrink-0 items-center gap-1 text-xs whitespace-nowrap text-accent">
      <SquareTerminal className="size-3.5" />
      {count(runs.length, 'run')}
    </span>
  );
}

/** "3 runs", as a link to them. */
export function RunsLink(evidence: Evidence) {
  if (evidence.runs.length === 0) return null;
  return (
    <RunsButton {...evidence} className="inline-flex min-h-6 items-center rounded-md px-1 align-middle hover:bg-hover">
      <RunCount runs={evidence.runs} />
    </RunsButton>
  );
}
