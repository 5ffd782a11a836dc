import { FlaskConical } from 'lucide-react';
import { Badge, Tag } from '@/components/ui/badge';
import { Button } from '@/components/ui/button';
import { Confirm } from '@/components/ui/confirm';
import { DialogButton } from '@/components/ui/dialog';
import { ErrorNotice } from '@/components/ui/notice';
import { Prose } from '@/components/ui/sentence';
import { Time } from '@/components/ui/time';
import { AGENT_TEST_SIGNS } from '@/components/ui/verdict-signs';
import { call } from '@/lib/client/call';
import { useChange } from '@/lib/client/use-change';
import { useCan } from '@/lib/client/viewer';
import type { Agent } from '@/lib/contracts/agent';
import { api } from '@/lib/contracts/api';
import { AGENTS } from '@/lib/domain/runners/agent-kinds';
import { dollars } from '@/lib/domain/investigation/budget';
import { AGENT_TEST_LIMITS } from '@/lib/domain/defaults';
import { AgentDialog } from './agent-dialog';
import { NoRunnerNotice } from './no-runner-notice';

const keyInWords = ({ hasKey, keyVariable }: Agent) =>
  hasKey ? 'key stored' : keyVariable ? `key in ${keyVariable}` : 'no key';

function TestState({ test }: Pick<Agent, 'test'>) {
  return (
    <div role="status" className="min-w-0 flex-1 basis-64 space-y-1">
      <p className="flex flex-wrap items-center gap-x-2 text-xs text-muted">
        <Badge sign={AGENT_TEST_SIGNS[test?.state ?? 'untested']} />
        {test?.runner && (
          <span className="min-w-0">
            on {test.runner}, <Time at={test.at} />
          </span>
        )}
      </p>
      {test?.message && <Prose className="whitespace-pre-line">{test.message}</Prose>}
    </div>
  );
}

export function AgentRow({ agent }: { agent: Agent }) {
  const { id, name, kind, model, baseUrl, projects } = agent;
  const configures = useCan('configure');
  const test = useChange(() => call(api.testAgent, { params: { id } }));
  return (
    <li aria-label={name} className="space-y-2.5 px-4 py-3">
      <div className="-mr-2 flex items-start">
        <div className="min-w-0 flex-1">
          <p className="flex flex-wrap items-center gap-x-2 font-medium">
            <span className="truncate">{name}</span>
            <Tag>{AGENTS[kind].name}</Tag>
          </p>
          <p className="text-xs text-muted">
            <code>{model}</code> at {new URL(baseUrl).host} · {keyInWords(agent)}
          </p>
          <p className="text-xs text-muted">
            {projects.length > 0 ? `Used by ${projects.join(', ')}` : 'Not in use. Choose it in a project’s settings.'}
          </p>
        </div>
        {configures && (
          <>
            <DialogButton small variant="quiet" aria-label={`Edit ${name}`} label="Edit">
              {(close) => <AgentDialog agent={agent} onClose={close} />}
            </DialogButton>
            <Confirm verb="Remove" subject={name} act={() => call(api.removeAgent, { params: { id } })}>
              Its settings and its key are deleted. What it did stays on its issues.
            </Confirm>
          </>
        )}
      </div>
      <NoRunnerNotice kind={kind} />
      <div className="flex flex-wrap items-start gap-x-4 gap-y-2">
        <TestState test={agent.test} />
        {configures && (
          <Button
            small
            icon={FlaskConical}
            title={`A runner gives it a small task, and stops it at ${dollars(AGENT_TEST_LIMITS.costUsd)}.`}
            pending={test.isPending}
            onClick={() => test.mutate()}
          >
            Test this agent
          </Button>
        )}
      </div>
      <ErrorNotice error={test.error} />
    </li>
  );
}
