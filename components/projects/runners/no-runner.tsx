import { TriangleAlert } from 'lucide-react';
import { Sentence } from '@/components/ui/sentence';
import { TextLink } from '@/components/ui/text-link';
import { useIssue } from '@/lib/client/current-issue';

/** Why no runner will take the job that this issue waits for. */
export function NoRunner() {
  const { noRunner } = useIssue().nextStep;
  if (!noRunner) return null;
  return (
    <p role="status" className="mt-0.5 flex gap-1.5">
      <TriangleAlert className="mt-0.5 text-warn" />
      <span>
        <Sentence>{noRunner}</Sentence> <TextLink href="/runners">See runners</TextLink>
      </span>
    </p>
  );
}
