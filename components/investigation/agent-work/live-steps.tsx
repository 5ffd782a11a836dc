import { CodeFrame } from '@/components/ui/code/code-block';
import { useIssue } from '@/lib/client/current-issue';
import { RunFigures } from './run-figures';
import { Steps } from './steps';

/** The steps of the agent at work. Of several, it stays with the oldest until that one ends. */
export function LiveSteps() {
  const [run, ...others] = useIssue().agentWork?.runs.filter(({ ended }) => !ended) ?? [];
  if (!run) return null;
  const caption = (
    <span className="block truncate">
      {run.agent}: {run.label}
    </span>
  );
  const aside = (
    <span className="flex shrink-0 gap-2 pr-2 text-muted tabular-nums">
      <span className="max-sm:hidden">
        <RunFigures run={run} />
      </span>
      {others.length > 0 && (
        <a href="#agent" className="link">
          {others.length} more
        </a>
      )}
    </span>
  );
  return (
    <section aria-label="Agent at work">
      <CodeFrame caption={caption} aside={aside}>
        <Steps key={run.id} run={run} className="h-56" />
      </CodeFrame>
    </section>
  );
}
