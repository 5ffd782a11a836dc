import { TextLink } from '@/components/ui/text-link';
import { Time } from '@/components/ui/time';
import { issuePath } from '@/lib/client/paths';
import { PHASE_WORDS } from '@/lib/client/words';
import type { JobSummary } from '@/lib/contracts/team-runners';
import type { JobKind } from '@/lib/domain/vocabulary';

const JOB_WORDS: Record<JobKind, string> = {
  ...PHASE_WORDS,
  inspect: 'Read the repository',
  test_agent: 'Test an agent',
  watch: 'Check the branch',
  recheck: 'Run the reproducer again',
  editor: 'Run the editor’s code',
  crosscheck: 'Try another issue’s fix',
};

export function JobLine({ job: { kind, project, issue, since }, verb }: { job: JobSummary; verb: string }) {
  return (
    <div className="flex min-w-0 flex-1 flex-wrap items-baseline gap-x-2">
      <span className="font-medium">{JOB_WORDS[kind]}</span>
      <span className="min-w-0 flex-1 basis-40 truncate text-muted">
        {issue ? (
          <>
            <TextLink href={issuePath(issue.id)}>{issue.key}</TextLink> {issue.title}
          </>
        ) : (
          project
        )}
      </span>
      <span className="text-xs text-muted">
        {verb} <Time at={since} />
      </span>
    </div>
  );
}
