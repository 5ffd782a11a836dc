import { useState, type ComponentProps } from 'react';
import { z } from 'zod';
import { useSubmit } from '@/lib/client/use-submit';
import { Button } from './button';
import { Copyable } from './copy-button';
import { Dialog } from './dialog';
import { Form } from './form';
import { Notice } from './notice';

interface Props<Shape extends z.ZodType> extends Pick<
  ComponentProps<typeof Form>,
  'submitLabel' | 'footerClassName' | 'children'
> {
  title: string;
  shape: Shape;
  body: z.input<Shape>;
  /** Gives the secret. With none, the dialog closes. */
  create: (body: z.output<Shape>) => Promise<string | null>;
  /** The secret's name, and what to do with it. */
  what: string;
  instruction: string;
  onClose: () => void;
}

/** A form that makes a secret of which the server keeps only the hash, and then shows it. */
export function ShownOnceDialog<Shape extends z.ZodType>(props: Props<Shape>) {
  const { title, shape, body, create, what, instruction, onClose, ...form } = props;
  const [secret, setSecret] = useState<string>();
  const submission = useSubmit(shape, create, (made) => (made ? setSecret(made) : onClose()));
  return (
    <Dialog title={title} onClose={onClose}>
      {secret ? (
        <div className="grid gap-3">
          <p>{instruction}</p>
          <Copyable text={secret} what={what} />
          <Notice tone="warn">Copy it now: it is not shown again.</Notice>
          <Button autoFocus className="justify-self-end" onClick={onClose}>
            Done
          </Button>
        </div>
      ) : (
        <Form {...form} submission={submission} onSubmit={() => submission.submit(body)} />
      )}
    </Dialog>
  );
}
