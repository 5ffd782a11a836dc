import { useQuery } from '@tanstack/react-query';
import { CodeFrame } from '@/components/ui/code/code-block';
import { LogViewer } from '@/components/ui/code/log-viewer';
import { Badge } from '@/components/ui/badge';
import { Dialog } from '@/components/ui/dialog';
import { Fact } from '@/components/ui/facts';
import { PHASE_SIGNS, phaseSign, SANDBOX_SIGNS, working } from '@/components/ui/verdict-signs';
import { problemOf } from '@/lib/client/call';
import { useIssue } from '@/lib/client/current-issue';
import { duration } from '@/lib/client/format';
import { queries } from '@/lib/client/queries';
import { useNow } from '@/lib/client/use-now';
import type { PhaseEntry } from '@/lib/contracts/issue';
import { isLive, nameOf, spansOf } from './spans';

function PhaseLog({ entry, className }: { entry: PhaseEntry; className: string }) {
  const { data: log, error } = useQuery(queries.log(entry.id));
  const { key } = useIssue();
  if (log && log.cursor > 0) {
    return <LogViewer key={entry.id} log={log} fileName={`${key}-${entry.phase}.log`} className={className} />;
  }
  const silence = isLive(entry) ? 'Nothing has been printed yet.' : 'This phase printed nothing.';
  return (
    <p className={`bg-sunken px-3 py-2 text-muted ${className}`}>
      {log ? silence : error ? problemOf(error) : 'Loading…'}
    </p>
  );
}

/** The log of the phase at work. It keeps its place between two phases, so that the page does not jump. */
export function LiveLog() {
  const { phases, options } = useIssue();
  const entry = phases.find(({ state }) => state === 'running') ?? phases.find(isLive);
  if (!entry || phases.every(({ startedAt }) => startedAt === null)) return null;
  const sign =
    entry.state === 'running' ? working(entry.runner ? `Live on ${entry.runner.name}` : 'Live') : PHASE_SIGNS.queued;
  return (
    <section aria-label="Live log">
      <CodeFrame
        caption={nameOf(entry, options)}
        aside={
          <span className="flex min-w-0 overflow-hidden pr-2">
            <Badge plain sign={sign} />
          </span>
        }
      >
        <div className="flex h-64 flex-col">
          <PhaseLog entry={entry} className="min-h-0 flex-1" />
        </div>
      </CodeFrame>
    </section>
  );
}

export function LogSheet({ entry, name, onClose }: { entry: PhaseEntry; name: string; onClose: () => void }) {
  const { waited, worked } = spansOf(entry, useNow(1000));
  return (
    <Dialog shape="sheet" title={name} description={entry.summary} onClose={onClose}>
      <div className="space-y-4">
        <dl className="flex flex-wrap gap-x-10 gap-y-3">
          <Fact name="State">
            <Badge sign={phaseSign(entry)} />
          </Fact>
          <Fact name="Waited">{duration(waited)}</Fact>
          {entry.startedAt && <Fact name="Worked">{duration(worked)}</Fact>}
          {entry.runner && (
            <Fact name="Runner">
              <span className="flex flex-wrap items-center gap-x-2">
                {entry.runner.name} <Badge plain sign={SANDBOX_SIGNS[entry.runner.sandbox]} />
              </span>
            </Fact>
          )}
        </dl>
        <CodeFrame caption="Log">
          <PhaseLog entry={entry} className="max-h-[calc(100dvh-18rem)]" />
        </CodeFrame>
      </div>
    </Dialog>
  );
}
