import type { ReactNode } from 'react';
import { z } from 'zod';
import { useSubmit } from '@/lib/client/use-submit';
import { Button } from './button';
import { DialogButton } from './dialog';
import { FormDialog } from './form-dialog';

interface DialogProps {
  title: string;
  submitLabel: string;
  act: () => Promise<unknown>;
  onClose: () => void;
  children: ReactNode;
}

/** Says what a step that cannot be undone will do, before it is taken. */
export function ConfirmDialog({ act, ...dialog }: DialogProps) {
  const submission = useSubmit(z.void(), act, dialog.onClose);
  const cancel = (
    <Button variant="quiet" onClick={dialog.onClose}>
      Cancel
    </Button>
  );
  return <FormDialog {...dialog} submission={submission} onSubmit={() => submission.submit()} aside={cancel} />;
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
