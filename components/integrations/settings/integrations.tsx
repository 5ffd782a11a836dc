'use client';

import { Import, Plug, Plus } from 'lucide-react';
import { ButtonLink } from '@/components/ui/button';
import { DialogButton } from '@/components/ui/dialog';
import { EmptyState } from '@/components/ui/empty-state';
import { FetchedList } from '@/components/ui/lists';
import { Section } from '@/components/ui/page';
import { queries } from '@/lib/client/queries';
import { IntegrationDialog } from './integration-dialog';
import { IntegrationRow } from './integration-row';

const NONE = (
  <EmptyState icon={Plug} title="Nothing is connected">
    Connect GitHub, GitLab, Gitea or Forgejo for issues and pull requests, Sentry for alerts, and Slack or a webhook to
    hear when work needs someone.
  </EmptyState>
);

export function Integrations() {
  const add = (
    <DialogButton icon={Plus} label="Add an integration">
      {(close) => <IntegrationDialog onClose={close} />}
    </DialogButton>
  );
  return (
    <>
      <Section title="Integrations" hint="Bugs in, fixes and news out. Each is optional." aside={add}>
        <FetchedList query={queries.integrations()} what="list of integrations" empty={NONE}>
          {(integration) => <IntegrationRow key={integration.id} integration={integration} />}
        </FetchedList>
      </Section>
      <Section
        title="From files"
        hint="A backlog from Jira, Linear, a spreadsheet or GitHub, and failures from CI, need no integration."
        aside={
          <ButtonLink href="/import" icon={Import}>
            Import
          </ButtonLink>
        }
      >
        {null}
      </Section>
    </>
  );
}
