import { Plus } from 'lucide-react';
import { useState } from 'react';
import { Button } from '@/components/ui/button';
import { Copyable } from '@/components/ui/copy-button';
import { Dialog, Opener } from '@/components/ui/dialog';
import { TextField } from '@/components/ui/fields';
import { Form } from '@/components/ui/form';
import { Notice } from '@/components/ui/notice';
import { call } from '@/lib/client/call';
import { useSubmit } from '@/lib/client/use-submit';
import { api } from '@/lib/contracts/api';
import { NewToken } from '@/lib/contracts/team';

const KINDS = {
  runner: {
    title: 'Add a runner',
    example: 'Build server',
    use: 'Run this in a clone of Inquest on the runner’s machine. The runner shows up here once it connects.',
    what: 'the command',
    text: (secret: string) => `npm run runner -- --url ${location.origin} --token ${secret}`,
  },
  api: {
    title: 'New API token',
    example: 'Continuous integration',
    use: 'Send it as a bearer token in the Authorization header.',
    what: 'the token',
    text: (secret: string) => secret,
  },
};

function NewTokenDialog({ kind, onClose }: { kind: NewToken['kind']; onClose: () => void }) {
  const { title, example, use, what, text } = KINDS[kind];
  const [secret, setSecret] = useState<string | null>(null);
  const submission = useSubmit(
    NewToken,
    (body) => call(api.createToken, { body }),
    (token) => setSecret(token.secret),
  );
  return (
    <Dialog title={title} onClose={onClose}>
      {secret ? (
        <div className="grid gap-3">
          <p>{use}</p>
          <Copyable text={text(secret)} what={what} />
          <Notice tone="warn">Copy it now: the token is not shown again.</Notice>
          <Button autoFocus className="justify-self-end" onClick={onClose}>
            Done
          </Button>
        </div>
      ) : (
        <Form
          submission={submission}
          submitLabel="Create token"
          onSubmit={(fields) => submission.submit({ kind, name: String(fields.get('name')) })}
        >
          <TextField
            name="name"
            label="Name"
            placeholder={example}
            hint="So that you know which token to revoke later."
          />
        </Form>
      )}
    </Dialog>
  );
}

export function NewTokenButton({ kind }: { kind: NewToken['kind'] }) {
  return (
    <Opener
      button={(open) => (
        <Button icon={Plus} onClick={open}>
          {KINDS[kind].title}
        </Button>
      )}
    >
      {(close) => <NewTokenDialog kind={kind} onClose={close} />}
    </Opener>
  );
}
