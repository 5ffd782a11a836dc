'use client';

import { Group } from '@/components/ui/page';
import { call } from '@/lib/client/call';
import { useCan, useViewer } from '@/lib/client/viewer';
import { api } from '@/lib/contracts/api';
import { NameForm } from '../name-form';
import { Invitations } from './invitations';
import { Members } from './members';
import { Roles } from './roles';

export function Team() {
  const { team } = useViewer();
  const administers = useCan('administer');
  return (
    <>
      <Members />
      {administers && <Invitations />}
      <Roles />
      {administers && (
        <Group title="Name">
          <NameForm label="Team name" name={team.name} save={(body) => call(api.renameTeam, { body })} />
        </Group>
      )}
    </>
  );
}
