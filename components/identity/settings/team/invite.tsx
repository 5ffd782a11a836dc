import { useQuery } from '@tanstack/react-query';
import { UserRoundPlus } from 'lucide-react';
import { useState } from 'react';
import { Dialog, DialogButton } from '@/components/ui/dialog';
import { SelectField, TextField } from '@/components/ui/fields';
import { Form } from '@/components/ui/form';
import { call } from '@/lib/client/call';
import { useFields } from '@/lib/client/fields';
import { queries } from '@/lib/client/queries';
import { useSubmit } from '@/lib/client/use-submit';
import { ROLE_WORDS } from '@/lib/client/words';
import { api } from '@/lib/contracts/api';
import { INVITATION_DAYS, NewInvitation } from '@/lib/contracts/team-people';
import type { Role } from '@/lib/domain/vocabulary';
import { ShownOnce } from '@/components/ui/shown-once';
import { ROLE_HINTS } from './roles';

function InviteDialog({ onClose }: { onClose: () => void }) {
  const mail = useQuery(queries.signInOptions()).data?.mail;
  const { values, field } = useFields({ email: '', role: 'member' as Role });
  const email = values.email.trim() || undefined;
  const [link, setLink] = useState<string>();
  const submission = useSubmit(
    NewInvitation,
    (body) => call(api.invite, { body }),
    (made) => (made.link ? setLink(made.link) : onClose()),
  );
  const hint = mail
    ? 'Leave it empty for a link that you pass on yourself.'
    : 'Optional: only this address can then use the link. This server sends no mail, so you pass it on yourself.';
  return (
    <Dialog title="Invite someone" onClose={onClose}>
      {link ? (
        <ShownOnce
          text={link}
          what="the link"
          onClose={onClose}
        >{`Pass this link on. It works once, within ${INVITATION_DAYS} days.`}</ShownOnce>
      ) : (
        <Form
          submission={submission}
          submitLabel={mail && email ? 'Send invitation' : 'Create link'}
          onSubmit={() => submission.submit({ ...values, email })}
        >
          <TextField {...field.email} label="Email" type="email" hint={hint} />
          <SelectField {...field.role} label="Role" hint={ROLE_HINTS[values.role]} options={ROLE_WORDS} />
        </Form>
      )}
    </Dialog>
  );
}

export function InviteButton() {
  return (
    <DialogButton variant="primary" icon={UserRoundPlus} label="Invite">
      {(close) => <InviteDialog onClose={close} />}
    </DialogButton>
  );
}
