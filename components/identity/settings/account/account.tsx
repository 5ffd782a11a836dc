'use client';

import { useQuery } from '@tanstack/react-query';
import { leaveForProvider, ProviderProblem } from '@/components/identity/sign-in/providers';
import { Tag } from '@/components/ui/badge';
import { Button } from '@/components/ui/button';
import { Confirm } from '@/components/ui/confirm';
import { Fetched } from '@/components/ui/loaded';
import { Group, Page } from '@/components/ui/page';
import { call } from '@/lib/client/call';
import { queries } from '@/lib/client/queries';
import { api } from '@/lib/contracts/api';
import type { Provider } from '@/lib/contracts/team-people';
import { NameForm } from '../name-form';
import { Password } from './password';

function Providers({ connected }: { connected: Provider[] }) {
  const providers = useQuery(queries.signInOptions()).data?.providers ?? [];
  if (providers.length === 0) return null;
  return (
    <Group title="Other ways to sign in">
      <ProviderProblem />
      {providers.map(({ id, name }) => (
        <div key={id} className="flex items-center gap-2">
          <p className="font-medium first-letter:uppercase">{name}</p>
          <div className="flex flex-1">{connected.includes(id) && <Tag>Connected</Tag>}</div>
          {connected.includes(id) ? (
            <Confirm
              verb="Disconnect"
              subject={name}
              act={() => call(api.disconnectProvider, { params: { provider: id } })}
            >
              It no longer opens your account, unless it vouches for the same verified email address.
            </Confirm>
          ) : (
            <Button small aria-label={`Connect ${name}`} onClick={() => leaveForProvider(id, '/account')}>
              Connect
            </Button>
          )}
        </div>
      ))}
    </Group>
  );
}

export function Account() {
  return (
    <Page title="Your account" width="form">
      <Fetched query={queries.account()} what="account">
        {({ name, email, hasPassword, providers }) => (
          <div className="space-y-8">
            <Group title="Profile" hint={`You sign in as ${email}.`}>
              <NameForm label="Your name" name={name} save={(body) => call(api.renameAccount, { body })} />
            </Group>
            <Password hasPassword={hasPassword} />
            <Providers connected={providers} />
          </div>
        )}
      </Fetched>
    </Page>
  );
}
