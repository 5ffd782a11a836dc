import { Download } from 'lucide-react';
import { MoveButton } from '@/components/investigation/steering/steering';
import { ButtonLink } from '@/components/ui/button';
import { useIssue } from '@/lib/client/current-issue';

export function InstrumentationLink({ small }: { small?: boolean }) {
  const { key, diagnosis } = useIssue();
  if (!diagnosis?.instrumentation) return null;
  return (
    <ButtonLink
      native
      href={`data:text/x-diff;charset=utf-8,${encodeURIComponent(diagnosis.instrumentation.toWellFormed())}`}
      download={`${key}-instrumentation.patch`}
      title="A patch that prints what the suspected lines see. Apply it, trigger the bug, and add its output as evidence."
      small={small}
      icon={Download}
    >
      Download instrumentation
    </ButtonLink>
  );
}

/** The ways to a better cause, while the work goes on with a doubtful one. A stalled issue has them as its next step. */
export function Unconfirmed() {
  const { diagnosis, nextStep } = useIssue();
  const doubtful = diagnosis?.current.confidence === 'low' && nextStep.accepts.includes('rerun');
  if (!doubtful || nextStep.reason === 'stalled') return null;
  return (
    <div className="mt-2 flex flex-wrap gap-2 empty:hidden">
      <MoveButton move="hypothesis" small />
      <MoveButton move="thought" small />
      <InstrumentationLink small />
    </div>
  );
}
