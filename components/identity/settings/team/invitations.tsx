import { Confirm } from '@/components/ui/confirm';
import { FetchedList } from '@/components/ui/lists';
import { Section } from '@/components/ui/page';
import { call } from '@/lib/client/call';
import { queries } from '@/lib/client/queries';
import { ROLE_WORDS } from '@/lib/client/words';
import { api } from '@/lib/contracts/api';
import type { Invitation } from '@/lib/contracts/team-people';

function InvitationRow({ invitation: { id, email, role, invitedBy, expiresAt } }: { invitation: Invitation }) {
  return (
    <li className="flex items-center gap-2 py-3 pr-2 pl-4">
      <div className="min-w-0 flex-1">
        <p className="truncate font-medium">{email ?? 'Anyone with the link'}</p>
        <p className="text-xs text-muted">
          {ROLE_WORDS[role]} · invited by {invitedBy} · until{' '}
          {new Date(expiresAt).toLocaleDateString(undefined, { dateStyle: 'medium' })}
        </p>
      </div>
      <Confirm
        verb="Revoke"
        subject={email ? `the invitation of ${email}` : 'the link'}
        act={() => call(api.revokeInvitation, { params: { id } })}
      >
        The link stops working.
      </Confirm>
    </li>
  );
}

export function Invitations() {
  return (
    <Section title="Invitations" hint="Each works once.">
      <FetchedList query={queries.invitations()} what="list of invitations" empty="No invitation is open.">
        {(invitation) => <InvitationRow key={invitation.id} invitation={invitation} />}
      </FetchedList>
    </Section>
  );
}
