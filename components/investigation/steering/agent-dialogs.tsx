import { useQuery } from '@tanstack/react-query';
import { ChoiceCards } from '@/components/ui/choice-cards';
import { ConfirmDialog } from '@/components/ui/confirm';
import { Dialog } from '@/components/ui/dialog';
import { Form } from '@/components/ui/form';
import { Fetched } from '@/components/ui/loaded';
import { Notice } from '@/components/ui/notice';
import { TextLink } from '@/components/ui/text-link';
import { call } from '@/lib/client/call';
import { useIssue } from '@/lib/client/current-issue';
import { compact } from '@/lib/client/format';
import { queries } from '@/lib/client/queries';
import type { Agent } from '@/lib/contracts/agent';
import { api } from '@/lib/contracts/api';
import { AGENTS } from '@/lib/domain/runners/agent-kinds';
import { dollars } from '@/lib/domain/investigation/budget';
import { AGENT_LIMITS } from '@/lib/domain/defaults';
import { count } from '@/lib/domain/text/words';
import { useIssueForm, type DialogProps } from './use-issue-form';

function SecondOpinionForm({ agents, onClose }: { agents: Agent[]; onClose: () => void }) {
  const current = useIssue().agentWork?.agent?.id;
  const other = agents.find(({ id }) => id !== current);
  const { field, form } = useIssueForm(api.actOnIssue, {
    name: 'second-opinion',
    initial: { agentId: other?.id ?? current ?? '' },
    toBody: ({ agentId }) => ({ action: 'second_opinion' as const, agentId }),
    onDone: onClose,
  });
  const choices = agents.map(({ id, name, kind, model }) => ({
    value: id,
    label: name,
    hint: `${AGENTS[kind].name} · ${model}${id === current ? ' · has worked on it so far' : ''}`,
  }));
  const advice = !other && (
    <Notice tone="accent">
      Your team has no other agent. One with another model is likelier to see something new: add it in the{' '}
      <TextLink href="/settings">settings</TextLink>.
    </Notice>
  );
  if (agents.length === 0) return advice;
  return (
    <Form {...form} submitLabel="Ask this agent">
      <ChoiceCards {...field.agentId} label="Agent" choices={choices} />
      {advice}
    </Form>
  );
}

export function SecondOpinionDialog(dialog: DialogProps) {
  return (
    <Dialog
      {...dialog}
      shape="large"
      description="It takes over this issue, within the same limits. The report and the code go to its model’s provider."
    >
      <Fetched query={queries.agents()} what="list of agents" rows={1}>
        {({ items }) => <SecondOpinionForm agents={items} onClose={dialog.onClose} />}
      </Fetched>
    </Dialog>
  );
}

export function ExtendBudgetDialog({ onClose }: DialogProps) {
  const { id, projectId } = useIssue();
  const project = useQuery(queries.project(projectId)).data;
  const team = useQuery(queries.team()).data;
  const more = project && { ...AGENT_LIMITS, ...project.agentLimits };
  const monthSpent = team && team.monthlyBudgetUsd !== null && team.spentThisMonthUsd >= team.monthlyBudgetUsd;
  return (
    <ConfirmDialog
      title="Extend the budget?"
      submitLabel="Extend and go on"
      act={() => call(api.actOnIssue, { params: { id }, body: { action: 'extend_budget' } })}
      onClose={onClose}
    >
      <p>
        This issue is granted its project’s limits once more
        {more &&
          `: ${dollars(more.costUsd)}, ${count(more.runs, 'run')}, ${count(more.minutes, 'minute')}, ${count(more.turns, 'turn')} and ${compact(more.tokens)} tokens`}
        .
      </p>
      {monthSpent && (
        <Notice tone="warn" title="The team’s monthly budget is used up">
          The agent stops again at once, unless you first raise that in the{' '}
          <TextLink href="/settings">settings</TextLink>.
        </Notice>
      )}
    </ConfirmDialog>
  );
}
