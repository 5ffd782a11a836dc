import clsx from 'clsx';
import { CodeBlock, CodeFrame } from '@/components/ui/code/code-block';
import { languageOfScript } from '@/components/ui/code/languages';
import { Sha } from '@/components/ui/code/references';
import { signOfRun } from '@/components/investigation/runs/run-sign';
import { RunsButton, RunsLink } from '@/components/investigation/runs/runs-button';
import { MoveButton } from '@/components/investigation/steering/steering';
import { Badge, SignIcon, TONE_FILL } from '@/components/ui/badge';
import { CopyButton } from '@/components/ui/copy-button';
import { Section } from '@/components/ui/page';
import { Sentence } from '@/components/ui/sentence';
import { REPRODUCTION_SIGNS } from '@/components/ui/verdict-signs';
import { AUTHOR_WORDS } from '@/lib/client/words';
import type { Reproduction } from '@/lib/contracts/issue';
import { count } from '@/lib/domain/text/words';
import { DoubtNotice } from '../steering/doubt-notice';

export const frequencyOf = ({ verdict, failures, total }: Reproduction) =>
  verdict === 'broken' ? 'it says nothing about the bug' : `the bug showed in ${failures} of ${count(total, 'run')}`;

export function ReproductionSection({ reproduction }: { reproduction: Reproduction }) {
  const { verdict, script, runs, problem, commit, author, odds, doubt } = reproduction;
  const sign = REPRODUCTION_SIGNS[verdict];
  return (
    <Section title="Reproduction" hint="The script exits 1 while the bug is present, and 0 once it is gone.">
      <div className="space-y-3">
        {doubt && (
          <DoubtNotice
            doubt={doubt}
            action={
              <div className="flex flex-wrap items-center gap-x-3 gap-y-2">
                <RunsLink claim={doubt.summary} runs={doubt.runs} />
                <MoveButton move="editor" small />
                <MoveButton move="reproducer" small />
              </div>
            }
          />
        )}
        <div className="card flex flex-wrap items-center gap-x-3 gap-y-2 px-4 py-3">
          <Badge sign={sign} />
          <p className="min-w-0 flex-1 basis-64">
            At <Sha>{commit}</Sha> {frequencyOf(reproduction)}. {problem && <Sentence>{problem}</Sentence>}
          </p>
          <div className="flex flex-wrap gap-1">
            {runs.map((run, index) => {
              const reading = signOfRun(run);
              const name = `Run ${index + 1}: ${reading.label}`;
              return (
                <RunsButton
                  key={run.id}
                  claim={sign.label}
                  runs={runs}
                  firstShown={run.id}
                  aria-label={name}
                  title={name}
                  className={clsx(
                    'grid size-7 place-items-center rounded-md hover:ring-1 hover:ring-line-strong',
                    TONE_FILL[reading.tone],
                  )}
                >
                  <SignIcon sign={reading} silent />
                </RunsButton>
              );
            })}
          </div>
          {odds && <p className="basis-full text-xs text-muted">{odds}</p>}
        </div>
        <CodeFrame
          caption={`Reproducer, written by ${AUTHOR_WORDS[author]}`}
          aside={<CopyButton text={script} what="the reproducer" />}
        >
          <CodeBlock label="Reproducer" code={script} language={languageOfScript(script)} firstLine={1} />
        </CodeFrame>
      </div>
    </Section>
  );
}
