'use client';

import { useParams } from 'next/navigation';
import { Page } from '@/components/ui/page';
import { PermittedForm } from '@/components/ui/permitted';
import { call } from '@/lib/client/call';
import { api } from '@/lib/contracts/api';
import type { PlaybookInput } from '@/lib/contracts/playbook';
import { PlaybookForm } from './playbook-form';
import { NEW_PLAYBOOK, valuesOf } from './values';
import { PLAYBOOKS, WithPlaybook } from './with-playbook';

const create = (body: PlaybookInput) => call(api.createPlaybook, { body });

export function NewPlaybook({ copyOf }: { copyOf?: string }) {
  return (
    <Page title="Write a playbook" parent={PLAYBOOKS}>
      <PermittedForm permission="configure">
        {copyOf ? (
          <WithPlaybook key={copyOf} id={copyOf}>
            {(original) => (
              <PlaybookForm
                draftName={`copy.${copyOf}`}
                initial={valuesOf({ ...original, title: `${original.title} (copy)` })}
                save={create}
              />
            )}
          </WithPlaybook>
        ) : (
          <PlaybookForm draftName="new" initial={NEW_PLAYBOOK} save={create} />
        )}
      </PermittedForm>
    </Page>
  );
}

export function EditPlaybook() {
  const { id } = useParams<{ id: string }>();
  return (
    <Page title="Edit a playbook" parent={PLAYBOOKS}>
      <PermittedForm permission="configure">
        <WithPlaybook id={id}>
          {(playbook) => (
            <PlaybookForm
              draftName={id}
              initial={valuesOf(playbook)}
              save={(body) => call(api.changePlaybook, { params: { id }, body })}
            />
          )}
        </WithPlaybook>
      </PermittedForm>
    </Page>
  );
}
