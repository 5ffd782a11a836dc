import { RotateCw } from 'lucide-react';
import { Sha } from '@/components/ui/code/references';
import { Button } from '@/components/ui/button';
import { Fact } from '@/components/ui/facts';
import { ErrorNotice, Notice } from '@/components/ui/notice';
import { Sentence } from '@/components/ui/sentence';
import { call } from '@/lib/client/call';
import { useChange } from '@/lib/client/use-change';
import { useCan } from '@/lib/client/viewer';
import { api } from '@/lib/contracts/api';
import type { Project } from '@/lib/contracts/project';
import { STACK_NAMES } from '@/lib/domain/projects/stacks';
import { useInspectionWaits } from './use-inspection-waits';

/** What a runner found in the repository, or why it could not look. */
export function InspectionSummary({ project: { id, inspecting, inspection, problem } }: { project: Project }) {
  const noRunner = useInspectionWaits().get(id);
  const again = useChange(() => call(api.changeProject, { params: { id }, body: {} }));
  const retry = useCan('configure') && (
    <Button small icon={RotateCw} pending={again.isPending || inspecting} onClick={() => again.mutate()}>
      {problem ? 'Try again' : 'Read again'}
    </Button>
  );
  const refusal = <ErrorNotice error={again.error} />;

  if (problem && !inspecting) {
    return (
      <div className="space-y-2">
        <Notice tone="bad" title="This project is not ready" action={retry}>
          <Sentence>{problem}</Sentence>
        </Notice>
        {refusal}
      </div>
    );
  }
  if (!inspection || problem) {
    if (noRunner) {
      return (
        <Notice tone="warn" title="Waiting for a runner">
          <Sentence>{noRunner}</Sentence>
        </Notice>
      );
    }
    return (
      <Notice tone="accent" title="Reading the repository">
        Its commands appear here as soon as a runner has read it.
      </Notice>
    );
  }
  return (
    <div className="space-y-2">
      <div className="flex flex-wrap items-center gap-4 rounded-lg bg-canvas p-4">
        <dl className="flex flex-1 flex-wrap gap-x-10 gap-y-3">
          <Fact name="Last read">
            {inspection.branch} at <Sha>{inspection.head}</Sha>
          </Fact>
          <Fact name="Languages">{inspection.languages.join(', ') || 'None recognised'}</Fact>
          <Fact name="Test runner">{inspection.testRunner ?? 'None recognised'}</Fact>
          {inspection.stacks && (
            <Fact name="Stacks, for playbooks">
              {inspection.stacks.map((stack) => STACK_NAMES[stack]).join(', ') || 'None recognised'}
            </Fact>
          )}
        </dl>
        {retry}
      </div>
      {refusal}
    </div>
  );
}
