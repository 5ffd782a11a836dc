import { RunsLink } from '@/components/investigation/runs/runs-button';
import { Terminal } from '@/components/ui/code/terminal';
import { Notice } from '@/components/ui/notice';
import { Sentence } from '@/components/ui/sentence';
import { TextLink } from '@/components/ui/text-link';
import type { EditorRun } from '@/lib/contracts/editor-api';

/** All that a run has to say beside its values. */
export function RunNotices({ run: { noRunner, failure, result } }: { run: EditorRun }) {
  return (
    <>
      <div className="space-y-2 border-t p-3 empty:hidden">
        {noRunner && (
          <Notice tone="warn">
            <Sentence>{noRunner}</Sentence> The code runs when one takes it.{' '}
            <TextLink href="/runners">See runners</TextLink>
          </Notice>
        )}
        {failure && (
          <Notice
            tone="bad"
            title="The code could not be run."
            action={<RunsLink claim={failure.reason} runs={failure.runs} />}
          >
            <Sentence>{failure.reason}</Sentence>
          </Notice>
        )}
        {result?.problem && <Notice tone="warn">{result.problem}</Notice>}
      </div>
      {result?.output.trim() && (
        <div className="border-t">
          <p className="px-3 py-1.5 text-xs font-medium">It also printed</p>
          <Terminal label="What it also printed" text={result.output.trimEnd()} className="max-h-40" />
        </div>
      )}
    </>
  );
}
