import { useQuery } from '@tanstack/react-query';
import { CodeFrame } from '@/components/ui/code/code-block';
import { Terminal } from '@/components/ui/code/terminal';
import { Badge } from '@/components/ui/badge';
import { CopyButton } from '@/components/ui/copy-button';
import { Dialog } from '@/components/ui/dialog';
import { Disclosure } from '@/components/ui/disclosure';
import { Fact } from '@/components/ui/facts';
import { Notice } from '@/components/ui/notice';
import { Sentence } from '@/components/ui/sentence';
import { queries } from '@/lib/client/queries';
import type { AgentRun } from '@/lib/contracts/agent';
import { dollars } from '@/lib/domain/investigation/budget';
import { PlaybookLinks } from './playbook-links';
import { RunTime, signOfAgentRun } from './run-figures';
import { Steps } from './steps';

function Prompts({ runId }: { runId: string }) {
  const prompts = useQuery(queries.agentSteps(runId)).data?.steps.filter(({ kind }) => kind === 'prompt') ?? [];
  return prompts.map(({ text }, index) => {
    const name = index === 0 ? 'Prompt' : `Prompt ${index + 1}`;
    return (
      <Disclosure key={index} summary={name}>
        <CodeFrame caption="As the agent got it" aside={<CopyButton text={text} what="the prompt" />}>
          <Terminal label={name} text={text} className="max-h-[60dvh]" />
        </CodeFrame>
      </Disclosure>
    );
  });
}

export function RunSheet({ run, onClose }: { run: AgentRun; onClose: () => void }) {
  return (
    <Dialog shape="sheet" title={run.label} description={`${run.agent} · ${run.model}`} onClose={onClose}>
      <div className="space-y-4">
        <dl className="flex flex-wrap gap-x-10 gap-y-3 max-sm:gap-x-6">
          <Fact name="State">
            <Badge sign={signOfAgentRun(run)} />
          </Fact>
          <Fact name="Turns">{run.turns}</Fact>
          <Fact name="Tokens">{run.tokens.toLocaleString('en')}</Fact>
          <Fact name="Time">
            <RunTime run={run} />
          </Fact>
          <Fact name="Cost">{dollars(run.costUsd)}</Fact>
          <Fact name="Playbooks" className="basis-full">
            <PlaybookLinks playbooks={run.playbooks} />
          </Fact>
        </dl>
        {run.problem && (
          <Notice tone="bad">
            <Sentence>{run.problem}</Sentence>
          </Notice>
        )}
        <Prompts runId={run.id} />
        <CodeFrame caption="Steps">
          <Steps run={run} className="max-h-[max(16rem,calc(100dvh-20rem))]" />
        </CodeFrame>
      </div>
    </Dialog>
  );
}
