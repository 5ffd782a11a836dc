import { useQuery } from '@tanstack/react-query';
import { useState } from 'react';
import { DraftState } from '@/components/ui/draft-state';
import { Fact } from '@/components/ui/facts';
import { TextField } from '@/components/ui/fields';
import { Form } from '@/components/ui/form';
import { Loaded, Skeleton } from '@/components/ui/loaded';
import { Meter } from '@/components/ui/meter';
import { Notice } from '@/components/ui/notice';
import { Group } from '@/components/ui/page';
import { call } from '@/lib/client/call';
import { queries } from '@/lib/client/queries';
import { useDraft } from '@/lib/client/use-draft';
import { useSubmit } from '@/lib/client/use-submit';
import { useCan, useViewer } from '@/lib/client/viewer';
import { api } from '@/lib/contracts/api';
import { TeamSettings, type Team } from '@/lib/contracts/team';
import { dollars } from '@/lib/domain/investigation/budget';

const SPENT = 'Spent this month (UTC)';

function Spent({ team: { spentThisMonthUsd: spent, monthlyBudgetUsd: limit } }: { team: Team }) {
  return (
    <>
      <dl>
        <Fact name={SPENT}>
          {limit === null ? dollars(spent) : <Meter label={SPENT} value={spent} limit={limit} format={dollars} />}
        </Fact>
      </dl>
      {limit !== null && spent >= limit && (
        <Notice tone="warn">The budget is used up. No agent works until it is raised, or the month ends.</Notice>
      )}
    </>
  );
}

function PolicyForm({ team }: { team: Team }) {
  const editable = useCan('configure');
  const draft = useDraft(`team.${useViewer().team.id}`, {
    language: team.language,
    budget: String(team.monthlyBudgetUsd ?? ''),
  });
  const [saved, setSaved] = useState(false);
  const submission = useSubmit(
    TeamSettings,
    (body) => call(api.changeTeam, { body }),
    () => {
      draft.discard();
      setSaved(true);
    },
  );
  const { language, budget } = draft.values;
  return (
    <Form
      submission={submission}
      submitLabel="Save"
      footerClassName={editable && (draft.edited || saved) ? 'mt-4' : 'hidden'}
      aside={<DraftState draft={draft} saved={saved} />}
      onSubmit={() => submission.submit({ language, monthlyBudgetUsd: budget.trim() ? Number(budget) : null })}
    >
      <Spent team={team} />
      <fieldset disabled={!editable} className="mb-0 grid min-w-0 gap-4 sm:grid-cols-2">
        <TextField
          {...draft.field.budget}
          name="monthlyBudgetUsd"
          label="Monthly budget"
          inputMode="decimal"
          placeholder="No limit"
          hint="In US dollars, by the prices that you entered."
        />
        <TextField {...draft.field.language} label="Language" hint="In which agents write their findings." />
      </fieldset>
    </Form>
  );
}

/** What holds for all of a team's agents. */
export function AgentPolicy() {
  const team = useQuery(queries.team());
  return (
    <Group title="Budget and language" hint="For all agents of this team. Each project sets the limits of one issue.">
      <Loaded query={team} what="team" skeleton={<Skeleton rows={1} />}>
        {(loaded) => <PolicyForm team={loaded} />}
      </Loaded>
    </Group>
  );
}
