'use client';

import { Plus } from 'lucide-react';
import { Tag } from '@/components/ui/badge';
import { Confirm } from '@/components/ui/confirm';
import { DialogButton } from '@/components/ui/dialog';
import { FetchedList } from '@/components/ui/lists';
import { Section } from '@/components/ui/page';
import { Time } from '@/components/ui/time';
import { call } from '@/lib/client/call';
import { queries } from '@/lib/client/queries';
import { api } from '@/lib/contracts/api';
import type { Token } from '@/lib/contracts/team';
import { NewTokenDialog } from './new-token';
import { SCOPE_WORDS } from './scope-words';

function TokenRow({ token: { id, name, kind, scopes, maker, createdAt, lastUsedAt } }: { token: Token }) {
  return (
    <li className="flex items-center gap-4 py-3 pr-2 pl-4">
      <div className="min-w-0 flex-1">
        <p className="flex items-center gap-2 font-medium">
          <span className="truncate">{name}</span>
          <Tag>{kind === 'api' ? 'API' : 'Runner'}</Tag>
        </p>
        {kind === 'api' && (
          <p className="text-xs">
            {scopes?.map((scope) => SCOPE_WORDS[scope].label).join(', ') ??
              (maker ? 'All that its maker may do' : 'All that an owner may do')}
          </p>
        )}
        <p className="text-xs text-muted">
          Made <Time at={createdAt} />
          {maker && ` by ${maker}`} · {lastUsedAt ? 'last used ' : 'never used'}
          {lastUsedAt && <Time at={lastUsedAt} />}
        </p>
      </div>
      <Confirm verb="Revoke" subject={name} act={() => call(api.revokeToken, { params: { id } })}>
        Whatever uses this token is refused from now on.
      </Confirm>
    </li>
  );
}

export function Tokens() {
  const hint = (
    <>
      For runners, and for scripts that use the{' '}
      <a href={api.openapi.path} className="link">
        REST API
      </a>
      .
    </>
  );
  const add = (
    <DialogButton icon={Plus} label="New API token">
      {(close) => <NewTokenDialog onClose={close} />}
    </DialogButton>
  );
  return (
    <Section title="Tokens" hint={hint} aside={add}>
      <FetchedList query={queries.tokens()} what="list of tokens" empty="There are no tokens yet.">
        {(token) => <TokenRow key={token.id} token={token} />}
      </FetchedList>
    </Section>
  );
}
