import { KeyRound } from 'lucide-react';
import { Confirm } from '@/components/ui/confirm';
import { Copyable } from '@/components/ui/copy-button';
import { Dialog, DialogButton } from '@/components/ui/dialog';
import { TextField } from '@/components/ui/fields';
import { Form } from '@/components/ui/form';
import { Notice } from '@/components/ui/notice';
import { Group } from '@/components/ui/page';
import { TextLink } from '@/components/ui/text-link';
import { call } from '@/lib/client/call';
import { useSubmit } from '@/lib/client/use-submit';
import { useCan } from '@/lib/client/viewer';
import { api } from '@/lib/contracts/api';
import { AccessInput, type Project } from '@/lib/contracts/project';
import { transportOf } from '@/lib/domain/projects/repository';

const setAccess = (id: string, body: AccessInput) => call(api.setRepositoryAccess, { params: { id }, body });

function AccessDialog({ project: { id, access, repoUrl }, onClose }: { project: Project; onClose: () => void }) {
  const byKey = transportOf(repoUrl) === 'ssh';
  const submission = useSubmit(AccessInput, (body) => setAccess(id, body), onClose);
  function submit(fields: FormData) {
    const typed = (name: string) => String(fields.get(name) ?? '').trim();
    submission.submit(
      byKey
        ? { kind: 'key', knownHosts: typed('knownHosts') }
        : { kind: 'token', username: typed('username') || undefined, token: typed('token') },
    );
  }
  return (
    <Dialog title={byKey ? 'Make a deploy key' : 'Give runners a token'} onClose={onClose}>
      <Form submission={submission} submitLabel={byKey ? 'Make the key' : 'Save the token'} onSubmit={submit}>
        {byKey ? (
          <TextField
            code
            rows={3}
            name="knownHosts"
            label="Host keys"
            hint="Optional: the server’s keys, as ssh-keyscan prints them. Without them, each runner trusts the key that it sees first."
          />
        ) : (
          <>
            <TextField
              code
              type="password"
              autoComplete="new-password"
              name="token"
              label="Token"
              hint="It must be allowed to read the repository, and to push new branches."
            />
            <TextField
              code
              name="username"
              label="User name"
              placeholder="x-access-token"
              hint="Only if the server wants a certain one."
            />
          </>
        )}
        {access?.kind === 'key' && <Notice tone="warn">Runners stop using the present key at once.</Notice>}
      </Form>
    </Dialog>
  );
}

function AccessInWords({ access }: Pick<Project, 'access'>) {
  if (!access) return 'Runners use their own machine’s git credentials, if it has any.';
  if (access.kind === 'token') return `Runners use a stored token, as ${access.username}.`;
  if (access.kind === 'key') return 'Runners use this key. Add it to the repository as a deploy key with write access.';
  return (
    <>
      Runners use the token of the integration <TextLink href="/settings/integrations">{access.name}</TextLink>.
    </>
  );
}

export function RepositoryAccess({ project }: { project: Project }) {
  const { id, access, repoUrl } = project;
  const configures = useCan('configure');
  const transport = transportOf(repoUrl);
  if (!transport) return null;
  const byKey = transport === 'ssh';
  const isOwn = access !== null && access.kind !== 'forge';
  return (
    <Group
      title="Repository access"
      hint="For a private repository. Only git gets it: never the project’s code, or an agent."
    >
      <div className="flex flex-wrap items-center gap-2">
        <p className="min-w-0 flex-1 basis-56">
          <AccessInWords access={access} />
        </p>
        {configures && isOwn && (
          <Confirm
            verb="Remove"
            subject={byKey ? 'the deploy key' : 'the token'}
            act={() => setAccess(id, { kind: 'none' })}
          >
            It is deleted from Inquest. Revoke it on the server too.
          </Confirm>
        )}
        {configures && (
          <DialogButton small icon={KeyRound} label={isOwn ? 'Replace' : byKey ? 'Make a deploy key' : 'Give a token'}>
            {(close) => <AccessDialog project={project} onClose={close} />}
          </DialogButton>
        )}
      </div>
      {access?.kind === 'key' && <Copyable text={access.publicKey} what="the public key" />}
    </Group>
  );
}
