import { useQuery } from '@tanstack/react-query';
import clsx from 'clsx';
import { CornerDownRight, MessageSquare, Server, Wrench } from 'lucide-react';
import { memo, useState } from 'react';
import { problemOf } from '@/lib/client/call';
import { queries } from '@/lib/client/queries';
import { useFollow } from '@/lib/client/use-follow';
import type { AgentRun, AgentStep } from '@/lib/contracts/agent';

const LOOKS = {
  say: { label: 'The agent said', icon: MessageSquare, className: '' },
  tool: { label: 'The agent used a tool', icon: Wrench, className: 'font-mono text-xs leading-5' },
  result: { label: 'The tool answered', icon: CornerDownRight, className: 'font-mono text-xs leading-5 text-muted' },
  note: { label: 'The runner noted', icon: Server, className: 'text-accent' },
};

/** A tool may answer with a whole file, which would bury the steps around it. */
const OPENING = { lines: 4, characters: 400 };
const openingOf = (text: string) => text.slice(0, OPENING.characters).split('\n', OPENING.lines).join('\n');
/** The answer's JSON is for the runner: the page shows what came of it in words. */
const proseOf = (text: string) => text.split(/^(?:```json|\{\s*")/m, 1)[0]?.trimEnd() ?? '';

/** Whatever an agent wrote or read may be hostile, so it is only ever text. */
const Step = memo(function Step({ kind, text }: AgentStep) {
  const [whole, setWhole] = useState(false);
  if (kind === 'prompt') return null;
  const { label, icon: Icon, className } = LOOKS[kind];
  const all = text.trimEnd();
  const opening = openingOf(kind === 'say' ? proseOf(all) : all) || (kind === 'say' ? 'Its answer' : 'Nothing');
  return (
    <li className={clsx('flex gap-2', kind === 'result' && 'pl-5.5')}>
      <Icon role="img" aria-label={label} className="mt-0.75 size-3.5 text-muted" />
      <div className="min-w-0 flex-1">
        <p className={clsx('wrap-anywhere whitespace-pre-wrap', className)}>{whole ? all : opening}</p>
        {all !== '' && opening !== all && (
          <button type="button" className="link py-0.75 text-xs" onClick={() => setWhole(!whole)}>
            {whole ? 'Show less' : 'Show all'}
          </button>
        )}
      </div>
    </li>
  );
});

/** What an agent did in one run, growing while it works. */
export function Steps({ run, className }: { run: AgentRun; className: string }) {
  const { data, error } = useQuery(queries.agentSteps(run.id));
  const following = useFollow<HTMLDivElement>(data, !run.ended);
  const silence = run.ended ? 'It took no step.' : 'It has not taken a step yet.';
  return (
    <div
      {...following}
      role="log"
      aria-live="off"
      aria-label="Steps"
      tabIndex={0}
      className={clsx('overflow-auto bg-sunken px-3 py-2 -outline-offset-2', className)}
    >
      {data?.steps.some(({ kind }) => kind !== 'prompt') ? (
        <ol className="space-y-1.5">
          {data.steps.map((step, index) => (
            <Step key={index} {...step} />
          ))}
        </ol>
      ) : (
        <p className="text-muted">{data ? silence : error ? problemOf(error) : 'Loading…'}</p>
      )}
    </div>
  );
}
