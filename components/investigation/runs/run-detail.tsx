import { CodeBlock, CodeFrame } from '@/components/ui/code/code-block';
import { Diff } from '@/components/ui/code/diff';
import { Sha } from '@/components/ui/code/references';
import { Terminal } from '@/components/ui/code/terminal';
import { CopyButton, CopyLink } from '@/components/ui/copy-button';
import { CAPTION, Fact } from '@/components/ui/facts';
import { Fetched } from '@/components/ui/loaded';
import { Time } from '@/components/ui/time';
import { useIssue } from '@/lib/client/current-issue';
import { duration } from '@/lib/client/format';
import { runPath } from '@/lib/client/paths';
import { queries } from '@/lib/client/queries';
import { endingOf } from './run-sign';

export function RunDetail({ id }: { id: string }) {
  const issue = useIssue();
  return (
    <Fetched query={queries.run(id)} what="run">
      {(run) => (
        <div className="space-y-4">
          <div className="flex items-start justify-between gap-3">
            <dl className="flex flex-wrap gap-x-10 gap-y-3">
              <Fact name="Ended with">{endingOf(run)}</Fact>
              <Fact name="Commit">
                <Sha>{run.commit}</Sha> {run.patch ? 'with a patch' : 'unchanged'}
              </Fact>
              <Fact name="Duration">{duration(run.durationMs)}</Fact>
              <Fact name="Started">
                <Time at={run.startedAt} />
              </Fact>
            </dl>
            <CopyLink path={runPath(issue.id, id)} to="this run" />
          </div>
          <CodeFrame caption="Command" aside={<CopyButton text={run.command} what="the command" />}>
            <CodeBlock label="Command" code={run.command} language="shellscript" />
          </CodeFrame>
          <CodeFrame caption="Output" aside={<CopyButton text={run.output} what="the output" />}>
            {run.output.trim() ? (
              <Terminal label="Output" text={run.output} className="max-h-[50dvh]" />
            ) : (
              <p className="bg-sunken px-3 py-2 text-muted">It printed nothing.</p>
            )}
          </CodeFrame>
          {run.patch && (
            <div className="space-y-1">
              <h3 className={CAPTION}>Patch applied</h3>
              <Diff patch={run.patch} />
            </div>
          )}
        </div>
      )}
    </Fetched>
  );
}
