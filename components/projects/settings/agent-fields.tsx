import { NoRunnerNotice } from '@/components/projects/agents/no-runner-notice';
import { SelectField } from '@/components/ui/fields';
import { Fetched } from '@/components/ui/loaded';
import { Notice } from '@/components/ui/notice';
import { TextLink } from '@/components/ui/text-link';
import { entryIn } from '@/lib/client/fields';
import { queries } from '@/lib/client/queries';
import type { Draft } from '@/lib/client/use-draft';
import type { Agent } from '@/lib/contracts/agent';
import { AGENT_LIMITS } from '@/lib/domain/defaults';
import type { AgentValues } from './agent-values';
import { NumberFields } from './number-fields';

const LIMITS = {
  costUsd: { label: 'Cost in US dollars' },
  runs: { label: 'Agent runs' },
  minutes: { label: 'Minutes of work' },
  turns: { label: 'Turns' },
  tokens: { label: 'Tokens' },
  idleSeconds: { label: 'Seconds of silence' },
};

function Choices({ agents, draft }: { agents: Agent[]; draft: Draft<AgentValues> }) {
  const { values, field } = draft;
  const names = Object.fromEntries(agents.map(({ id, name, model }) => [id, `${name} (${model})`]));
  const chosen = agents.filter(({ id }) => values.agentId && [values.agentId, values.reviewerId].includes(id));
  const hosts = new Set(chosen.map(({ baseUrl }) => new URL(baseUrl).host));
  // A draft may name an agent that has been removed since, and must not look as if it named none.
  const optionsFor = (id: string, none: string) => ({
    '': none,
    ...names,
    ...(id && !names[id] && { [id]: 'A removed agent' }),
  });
  return (
    <>
      <div className="grid gap-4 sm:grid-cols-2">
        <SelectField<string>
          {...field.agentId}
          label="Agent"
          hint={!values.agentId && 'With none, nothing of this project is sent to a model.'}
          options={optionsFor(values.agentId, 'None')}
        />
        {values.agentId && (
          <SelectField<string>
            {...field.reviewerId}
            label="Reviewer"
            options={optionsFor(values.reviewerId, 'The same agent, in a fresh context')}
          />
        )}
      </div>
      {chosen.length > 0 && (
        <>
          <Notice tone="accent" title="Reports and code go to the model’s provider">
            Each bug report, the code that the agent reads and the output of its commands are sent to{' '}
            {[...hosts].join(' and ')}.
          </Notice>
          {[...new Set(chosen.map(({ kind }) => kind))].map((kind) => (
            <NoRunnerNotice key={kind} kind={kind} />
          ))}
          <fieldset className="min-w-0">
            <legend className="mb-2 text-muted">
              Limits for each issue. An agent that reaches one is stopped, and the issue says why.
            </legend>
            <div className="grid grid-cols-2 gap-4 sm:grid-cols-3">
              <NumberFields words={LIMITS} defaults={AGENT_LIMITS} field={(name) => entryIn(field.agentLimits, name)} />
            </div>
          </fieldset>
        </>
      )}
    </>
  );
}

export function AgentFields(draft: Draft<AgentValues>) {
  return (
    <Fetched query={queries.agents()} what="list of agents" rows={1}>
      {({ items }) =>
        items.length > 0 || draft.values.agentId ? (
          <Choices agents={items} draft={draft} />
        ) : (
          <p className="text-muted">
            Your team has no agent yet, so nothing of this project is sent to a model. Add one in the{' '}
            <TextLink href="/settings">team’s settings</TextLink>.
          </p>
        )
      }
    </Fetched>
  );
}
