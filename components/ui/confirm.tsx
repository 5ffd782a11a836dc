import type { ReactNode } from 'react';
import { z } from 'zod';
import { useSubmit } from '@/lib/client/use-submit';
import { Button } from './button';
import { Dialog, DialogButton } from './dialog';
import { Form } from './form';

interface DialogProps {
  title: string;
  submitLabel: string;
  act: () => Promise<unknown>;
  onClose: () => void;
  children: ReactNode;
}

/** Says what a step that cannot be undone will do, before it is taken. */
export function ConfirmDialog({ title, submitLabel, act, onClose, children }: DialogProps) {
  const submission = useSubmit(z.void(), act, onClose);
  return (
    <Dialog title={title} onClose={onClose}>
      <Form
        submission={submission}
        submitLabel={submitLabel}
        onSubmit={() => submission.submit()}
        aside={
          <Button variant="quiet" onClick={onClose}>
            Cancel
          </Button>
        }
      >
        {children}
      </Form>
    </Dialog>
  );
}

export function Confirm({
  verb,
  subject,
  act,
  children,
}: Pick<DialogProps, 'act' | 'children'> & { verb: string; subject: string }) {
  return (
    <DialogButton small variant="quiet" aria-label={`${verb} ${subject}`} label={verb}>
      {(close) => (
        <ConfirmDialog title={`${verb} ${subject}?`} submitLabel={verb} act={act} onClose={close}>
          <p>{children}</p>
        </ConfirmDialog>
      )}
    </DialogButton>
  );
}
