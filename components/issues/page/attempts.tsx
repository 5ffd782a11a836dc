import { RunsLink } from '@/components/investigation/runs/runs-button';
import { Disclosure } from '@/components/ui/disclosure';
import { Prose } from '@/components/ui/sentence';
import { useIssue } from '@/lib/client/current-issue';
import { count } from '@/lib/domain/text/words';

/** More would push the choices out of sight. */
const MAX_UNFOLDED = 4;

/** What was tried before the work stopped. */
export function Attempts() {
  const { tried } = useIssue().nextStep;
  if (tried.length === 0) return null;
  return (
    <Disclosure summary={`What was tried: ${count(tried.length, 'attempt')}`} open={tried.length <= MAX_UNFOLDED}>
      <ol aria-label="What was tried" className="divide-y rounded-md border bg-surface">
        {tried.map(({ what, showed, runs }, index) => (
          <li key={index} className="flex items-start gap-3 px-3 py-2">
            <div className="min-w-0 flex-1">
              <Prose className="font-medium">{what}</Prose>
              <Prose className="whitespace-pre-wrap text-muted">{showed}</Prose>
            </div>
            <RunsLink claim={what} runs={runs} />
          </li>
        ))}
      </ol>
    </Disclosure>
  );
}
