import type { ComponentProps } from 'react';
import { Dialog } from './dialog';
import { DIALOG_FOOTER, Form } from './form';

type Props = ComponentProps<typeof Dialog> & Omit<ComponentProps<typeof Form>, 'footerClassName'> & { long?: boolean };

/** A dialog that holds one form. A `long` one is large, and its button stays in sight. */
export function FormDialog({ title, description, long, shape = long ? 'large' : 'small', onClose, ...form }: Props) {
  return (
    <Dialog title={title} description={description} shape={shape} onClose={onClose}>
      <Form {...form} footerClassName={long ? DIALOG_FOOTER : undefined} />
    </Dialog>
  );
}
