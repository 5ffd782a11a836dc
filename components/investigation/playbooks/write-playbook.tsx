'use client';

import { useParams } from 'next/navigation';
import { Page } from '@/components/ui/page';
import { PermittedForm } from '@/components/ui/permitted';
import { PlaybookForm } from './playbook-form';
import { PLAYBOOKS, WithPlaybook } from './with-playbook';

export function NewPlaybook({ copyOf }: { copyOf?: string }) {
  return (
    <Page title="Write a playbook" parent={PLAYBOOKS}>
      <PermittedForm permission="configure">
        {copyOf ? (
          <WithPlaybook key={copyOf} id={copyOf}>
            {(original) => <PlaybookForm copies={original} />}
          </WithPlaybook>
        ) : (
          <PlaybookForm />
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
        <WithPlaybook id={id}>{(playbook) => <PlaybookForm edits={playbook} />}</WithPlaybook>
      </PermittedForm>
    </Page>
  );
}
