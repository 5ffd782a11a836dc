'use client';

import { useState } from 'react';
import { CheckField } from '@/components/ui/check-field';
import { Form } from '@/components/ui/form';
import { Fetched } from '@/components/ui/loaded';
import { Group } from '@/components/ui/page';
import { call } from '@/lib/client/call';
import { fieldsOf } from '@/lib/client/fields';
import { queries } from '@/lib/client/queries';
import { useSubmit } from '@/lib/client/use-submit';
import { api } from '@/lib/contracts/api';
import { ServerSettings } from '@/lib/contracts/team-people';
import { Saved } from '@/components/ui/saved';

function ServerForm({ stored }: { stored: ServerSettings }) {
  const [edits, setEdits] = useState<Partial<ServerSettings>>();
  const values = { ...stored, ...edits };
  const field = fieldsOf(values, (change) => setEdits({ ...edits, ...change }));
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
        {...field.openSignUp}
        hint="Anyone who reaches this server may make an account and a team of their own. Joining yours still takes an invitation."
      />
      <CheckField
        label="Share this team’s runners"
        {...field.shareRunners}
        hint="Those with a sandbox also take other teams’ jobs, after your own. Those teams can then read and push to every remote repository that a runner’s git can, and reach its network while they set up. Local paths stay yours."
      />
    </Form>
  );
}

export function Server() {
  return (
    <>
      <Group title="Other teams" hint="The owners of the first team decide this for the whole server.">
        <Fetched query={queries.server()} what="server’s set-up" rows={2}>
          {(stored) => <ServerForm stored={stored} />}
        </Fetched>
      </Group>
      <Group
        title="Mail and sign-in"
        hint="These come from the server’s environment, as docs/configuration.md describes."
      >
        <Fetched query={queries.signInOptions()} what="set-up" rows={1}>
          {({ mail, providers }) => (
            <dl className="grid grid-cols-[auto_1fr] gap-x-6 gap-y-2">
              <dt className="text-muted">Mail</dt>
              <dd>{mail ? 'Set up' : 'Not set up: invitations and password resets go by link'}</dd>
              <dt className="text-muted">Sign-in</dt>
              <dd>{['Password', ...providers.map(({ name }) => name)].join(', ')}</dd>
            </dl>
          )}
        </Fetched>
      </Group>
    </>
  );
}
