'use client';

import { Copy, Pencil } from 'lucide-react';
import { useRouter } from 'next/navigation';
import { Markdown } from '@/components/ui/code/markdown';
import { ButtonLink } from '@/components/ui/button';
import { Confirm } from '@/components/ui/confirm';
import { Page } from '@/components/ui/page';
import { call } from '@/lib/client/call';
import { copyPlaybookPath, editPlaybookPath } from '@/lib/client/paths';
import { useCan } from '@/lib/client/viewer';
import { api } from '@/lib/contracts/api';
import type { Playbook } from '@/lib/contracts/playbook';
import { Matches, WITH_MATCHES } from './matches';
import { PLAYBOOKS, usePlaybook, WithPlaybook } from './with-playbook';

function Actions({ playbook: { id, title, shipped } }: { playbook: Playbook }) {
  const router = useRouter();
  if (shipped) {
    return (
      <ButtonLink href={copyPlaybookPath(id)} icon={Copy}>
        Make a copy
      </ButtonLink>
    );
  }
  async function remove() {
    await call(api.removePlaybook, { params: { id } });
    router.replace(PLAYBOOKS.href);
  }
  return (
    <>
      <Confirm verb="Remove" subject={title} act={remove}>
        No agent gets it from now on. Its text is deleted.
      </Confirm>
      <ButtonLink href={editPlaybookPath(id)} icon={Pencil}>
        Edit
      </ButtonLink>
    </>
  );
}

export function PlaybookPage({ id }: { id: string }) {
  const playbook = usePlaybook(id).data;
  const actions = useCan('configure') && playbook && <Actions playbook={playbook} />;
  return (
    <Page title={playbook?.title ?? 'Playbook'} parent={PLAYBOOKS} actions={actions}>
      <WithPlaybook id={id}>
        {({ title, body, triggers, shipped }) => (
          <div className={WITH_MATCHES}>
            <article aria-label={title} className="card divide-y">
              <h2 className="px-5 py-2.5 text-muted">
                {shipped ? 'Comes with Inquest. A copy is loaded after it, not in its place.' : 'Written by your team'}
              </h2>
              <div className="p-5">
                <Markdown>{body}</Markdown>
              </div>
            </article>
            <Matches triggers={triggers} />
          </div>
        )}
      </WithPlaybook>
    </Page>
  );
}
