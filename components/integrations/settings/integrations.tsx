'use client';

import { useQuery } from '@tanstack/react-query';
import { Import, Plug, Plus } from 'lucide-react';
import { Button, ButtonLink } from '@/components/ui/button';
import { Opener } from '@/components/ui/dialog';
import { EmptyState } from '@/components/ui/empty-state';
import { Loaded, Skeleton } from '@/components/ui/loaded';
import { Section } from '@/components/ui/page';
import { integrationQueries } from '@/lib/client/integration-queries';
import { IntegrationDialog } from './integration-dialog';
import { IntegrationRow } from './integration-row';

export function Integrations() {
  const integrations = useQuery(integrationQueries.all());
  const add = (
    <Opener
      button={(open) => (
        <Button icon={Plus} onClick={open}>
          Add an integration
        </Button>
      )}
    >
      {(close) => <IntegrationDialog onClose={close} />}
    </Opener>
  );
  return (
    <>
      <Section title="Integrations" hint="Bugs in, fixes and news out. Each is optional." aside={add}>
        <Loaded query={integrations} what="list of integrations" skeleton={<Skeleton rows={1} />}>
          {({ items }) => (
            <div className="card">
              {items.length === 0 && (
                <EmptyState icon={Plug} title="Nothing is connected">
                  Connect GitHub, GitLab, Gitea or Forgejo for issues and pull requests, Sentry for alerts, and Slack or
                  a webhook to hear when work needs someone.
                </EmptyState>
              )}
              <ul className="divide-y">
                {items.map((integration) => (
                  <IntegrationRow key={integration.id} integration={integration} />
                ))}
              </ul>
            </div>
          )}
        </Loaded>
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
