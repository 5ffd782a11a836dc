import { UserRoundPlus } from 'lucide-react';
import { useState } from 'react';
import { Tag } from '@/components/ui/badge';
import { Confirm, ConfirmDialog } from '@/components/ui/confirm';
import { DialogButton } from '@/components/ui/dialog';
import { SelectField } from '@/components/ui/fields';
import { FetchedList } from '@/components/ui/lists';
import { Section } from '@/components/ui/page';
import { call } from '@/lib/client/call';
import { queries } from '@/lib/client/queries';
import { useCan, useViewer } from '@/lib/client/viewer';
import { ROLE_WORDS } from '@/lib/client/words';
import { api } from '@/lib/contracts/api';
import type { TeamMember } from '@/lib/contracts/team-people';
import type { Role } from '@/lib/domain/vocabulary';
import { InviteDialog } from './invite';
import { ROLE_HINTS } from './roles';

/** It asks first, since arrow keys change a list's value and an owner cannot take back their own demotion. */
function RoleChoice({ member: { id, name, role } }: { member: TeamMember }) {
  const [wanted, setWanted] = useState<Role>();
  return (
    <div className="w-32">
      <SelectField
        name="role"
        label={`Role of ${name}`}
        hideLabel
        value={role}
        options={ROLE_WORDS}
        onChange={setWanted}
      />
      {wanted && (
        <ConfirmDialog
          title={`Change the role of ${name}?`}
          submitLabel="Change role"
          act={() => call(api.changeRole, { params: { id }, body: { role: wanted } })}
          onClose={() => setWanted(undefined)}
        >
          <SelectField
            name="role"
            label="Role"
            hint={`${ROLE_HINTS[wanted]} It holds at once, also for their API tokens.`}
            value={wanted}
            options={ROLE_WORDS}
            onChange={setWanted}
          />
        </ConfirmDialog>
      )}
    </div>
  );
}

function MemberRow({ member, members }: { member: TeamMember; members: TeamMember[] }) {
  const { id, name, email, role } = member;
  const lastOwner = role === 'owner' && members.filter((other) => other.role === 'owner').length === 1;
  const { team, ...viewer } = useViewer();
  const administers = useCan('administer');
  const own = email === viewer.email;
  const leave = () => call(api.leaveTeam, { params: { id: team.id } }).then(() => location.assign('/'));
  return (
    <li className="flex flex-wrap items-center gap-x-2 gap-y-1 py-3 pr-2 pl-4">
      <div className="min-w-0 flex-1 basis-56">
        <p className="flex items-center gap-2 font-medium">
          <span className="truncate">{name}</span>
          {own && <Tag>You</Tag>}
        </p>
        <p className="truncate text-xs text-muted">{email}</p>
      </div>
      {administers && !lastOwner ? (
        <RoleChoice member={member} />
      ) : (
        <span className="w-32 sm:px-2.75">{lastOwner ? 'The only owner' : ROLE_WORDS[role]}</span>
      )}
      <div className="flex w-18 justify-end">
        {!lastOwner && own && (
          <Confirm verb="Leave" subject={team.name} act={leave}>
            Your API tokens for this team are revoked, and coming back takes a new invitation.
          </Confirm>
        )}
        {!lastOwner && !own && administers && (
          <Confirm verb="Remove" subject={name} act={() => call(api.removeMember, { params: { id } })}>
            They lose access at once, and their API tokens and open invitations are revoked. What they wrote stays.
          </Confirm>
        )}
      </div>
    </li>
  );
}

export function Members() {
  const invite = useCan('administer') && (
    <DialogButton variant="primary" icon={UserRoundPlus} label="Invite">
      {(close) => <InviteDialog onClose={close} />}
    </DialogButton>
  );
  return (
    <Section title="Members" hint={`The people of ${useViewer().team.name}.`} aside={invite}>
      <FetchedList query={queries.members()} what="list of members">
        {(member, _, members) => <MemberRow key={member.id} member={member} members={members} />}
      </FetchedList>
    </Section>
  );
}
