import { DraftState } from '@/components/ui/draft-state';
import { Fact } from '@/components/ui/facts';
import { TextField } from '@/components/ui/fields';
import { Form } from '@/components/ui/form';
import { Fetched } from '@/components/ui/loaded';
import { Meter } from '@/components/ui/meter';
import { Notice } from '@/components/ui/notice';
import { Group } from '@/components/ui/page';
import { call } from '@/lib/client/call';
import { queries } from '@/lib/client/queries';
import { useDraftForm } from '@/lib/client/use-draft-form';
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
  const { form, saved, ...draft } = useDraftForm({
    name: `team.${useViewer().team.id}`,
    initial: { language: team.language, budget: String(team.monthlyBudgetUsd ?? '') },
    shape: TeamSettings,
    toBody: ({ language, budget }) => ({ language, monthlyBudgetUsd: budget.trim() ? Number(budget) : null }),
    send: (body) => call(api.changeTeam, { body }),
  });
  return (
    <Form
      {...form}
      submitLabel="Save"
      footerClassName={editable && (draft.edited || saved) ? 'mt-4' : 'hidden'}
      aside={<DraftState draft={draft} saved={saved} />}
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
  return (
    <Group title="Budget and language" hint="For all agents of this team. Each project sets the limits of one issue.">
      <Fetched query={queries.team()} what="team" rows={1}>
        {(loaded) => <PolicyForm team={loaded} />}
      </Fetched>
    </Group>
  );
}
