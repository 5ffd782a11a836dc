import { useQuery } from '@tanstack/react-query';
import { SelectField, TextField } from '@/components/ui/fields';
import { call } from '@/lib/client/call';
import { useFields } from '@/lib/client/fields';
import { queries } from '@/lib/client/queries';
import { ROLE_WORDS } from '@/lib/client/words';
import { api } from '@/lib/contracts/api';
import { INVITATION_DAYS, NewInvitation } from '@/lib/contracts/team-people';
import type { Role } from '@/lib/domain/vocabulary';
import { ShownOnceDialog } from '@/components/ui/shown-once';
import { ROLE_HINTS } from './roles';

export function InviteDialog({ onClose }: { onClose: () => void }) {
  const mail = useQuery(queries.signInOptions()).data?.mail;
  const { values, field } = useFields({ email: '', role: 'member' as Role });
  const email = values.email.trim() || undefined;
  const hint = mail
    ? 'Leave it empty for a link that you pass on yourself.'
    : 'Optional: only this address can then use the link. This server sends no mail, so you pass it on yourself.';
  return (
    <ShownOnceDialog
      title="Invite someone"
      submitLabel={mail && email ? 'Send invitation' : 'Create link'}
      shape={NewInvitation}
      body={{ ...values, email }}
      create={async (body) => (await call(api.invite, { body })).link}
      what="the link"
      instruction={`Pass this link on. It works once, within ${INVITATION_DAYS} days.`}
      onClose={onClose}
    >
      <TextField {...field.email} label="Email" type="email" hint={hint} />
      <SelectField {...field.role} label="Role" hint={ROLE_HINTS[values.role]} options={ROLE_WORDS} />
    </ShownOnceDialog>
  );
}
