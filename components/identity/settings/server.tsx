'use client';

import { useQuery } from '@tanstack/react-query';
import { useState } from 'react';
import { CheckField } from '@/components/ui/check-field';
import { Form } from '@/components/ui/form';
import { Loaded, Skeleton } from '@/components/ui/loaded';
import { Group } from '@/components/ui/page';
import { call } from '@/lib/client/call';
import { teamQueries } from '@/lib/client/team-queries';
import { useSubmit } from '@/lib/client/use-submit';
import { api } from '@/lib/contracts/api';
import { ServerSettings } from '@/lib/contracts/team-people';
import { Saved } from '@/components/ui/saved';

function ServerForm({ stored }: { stored: ServerSettings }) {
  const [edits, setEdits] = useState<Partial<ServerSettings>>();
  const values = { ...stored, ...edits };
  const submission = useSubmit(ServerSettings.partial(), (body) => call(api.changeServer, { body }));
  const saved = edits !== undefined && JSON.stringify(values) === JSON.stringify(stored);
  return (
    <Form
      submission={submission}
      submitLabel="Save"
      aside={<Saved when={saved} />}
      onSubmit={() => submission.submit(edits ?? {})}
    >
      <CheckField
        label="Open sign-up"
        checked={values.openSignUp}
        onChange={(openSignUp) => setEdits({ ...edits, openSignUp })}
        hint="Anyone who reaches this server may make an account and a team of their own. Joining yours still takes an invitation."
      />
      <CheckField
        label="Share this team’s runners"
        checked={values.shareRunners}
        onChange={(shareRunners) => setEdits({ ...edits, shareRunners })}
        hint="Those with a sandbox also take other teams’ jobs, after your own. Those teams can then read and push to every remote repository that a runner’s git can, and reach its network while they set up. Local paths stay yours."
      />
    </Form>
  );
}

function Facilities() {
  const options = useQuery(teamQueries.signInOptions());
  return (
    <Loaded query={options} what="set-up" skeleton={<Skeleton rows={1} />}>
      {({ mail, providers }) => (
        <dl className="grid grid-cols-[auto_1fr] gap-x-6 gap-y-2">
          <dt className="text-muted">Mail</dt>
          <dd>{mail ? 'Set up' : 'Not set up: invitations and password resets go by link'}</dd>
          <dt className="text-muted">Sign-in</dt>
          <dd>{['Password', ...providers.map(({ name }) => name)].join(', ')}</dd>
        </dl>
      )}
    </Loaded>
  );
}

export function Server() {
  const server = useQuery(teamQueries.server());
  return (
    <>
      <Group title="Other teams" hint="The owners of the first team decide this for the whole server.">
        <Loaded query={server} what="server’s set-up" skeleton={<Skeleton rows={2} />}>
          {(stored) => <ServerForm stored={stored} />}
        </Loaded>
      </Group>
      <Group
        title="Mail and sign-in"
        hint="These come from the server’s environment, as docs/configuration.md describes."
      >
        <Facilities />
      </Group>
    </>
  );
}
