import clsx from 'clsx';
import { X } from 'lucide-react';
import { Dialog as Radix } from 'radix-ui';
import { useState, type ComponentProps, type ReactElement, type ReactNode } from 'react';
import { Button, IconButton, type ButtonProps } from './button';
import { Prose } from './sentence';

const CENTRED = 'inset-x-3 top-[8dvh] mx-auto max-h-[84dvh] rounded-xl border';
const SHAPES = {
  small: `${CENTRED} max-w-lg`,
  large: `${CENTRED} max-w-3xl`,
  sheet: 'inset-y-0 right-0 w-full max-w-4xl border-l',
};

interface Props {
  title: string;
  /** Its `code` is set as code. */
  description?: string | null;
  shape?: keyof typeof SHAPES;
  onClose: () => void;
  children: ReactNode;
}

/** The dimmed page and the panel above it. It is open for as long as it is rendered. */
export function Overlay({ shape = 'small', onClose, children }: Pick<Props, 'shape' | 'onClose' | 'children'>) {
  const [opener] = useState(() => document.activeElement);
  return (
    <Radix.Root open onOpenChange={onClose}>
      <Radix.Portal>
        <Radix.Overlay className="fixed inset-0 z-40 bg-scrim" />
        <Radix.Content
          aria-describedby={undefined}
          onCloseAutoFocus={() => opener instanceof HTMLElement && opener.focus()}
          className={clsx('fixed z-50 flex flex-col bg-surface shadow-float outline-none', SHAPES[shape])}
        >
          {children}
        </Radix.Content>
      </Radix.Portal>
    </Radix.Root>
  );
}

export function Dialog({ title, description, children, ...overlay }: Props) {
  return (
    <Overlay {...overlay}>
      <div className="border-b py-3.5 pr-14 pl-5">
        <Radix.Title className="text-base font-semibold">{title}</Radix.Title>
        {description && <Prose className="mt-0.5 text-muted">{description}</Prose>}
      </div>
      <div className="min-h-0 flex-1 overflow-y-auto p-5">{children}</div>
      {/* Last in the order, so that focus starts on the first field. */}
      <div className="absolute top-2.5 right-3">
        <IconButton icon={X} label="Close" onClick={overlay.onClose} />
      </div>
    </Overlay>
  );
}

type Opened = (close: () => void) => ReactNode;

/** A button and the dialog that it opens. */
export function Opener({ button, children }: { button: (open: () => void) => ReactElement; children: Opened }) {
  const [open, setOpen] = useState(false);
  return (
    <>
      {button(() => setOpen(true))}
      {open && children(() => setOpen(false))}
    </>
  );
}

type DialogButtonProps = Omit<ButtonProps, 'children'> & { label: string; children: Opened };

/** An `Opener` whose button is an ordinary one. */
export function DialogButton({ label, children, ...look }: DialogButtonProps) {
  return (
    <Opener
      button={(open) => (
        <Button {...look} onClick={open}>
          {label}
        </Button>
      )}
    >
      {children}
    </Opener>
  );
}

/** An `Opener` whose button is its content, such as a whole row. */
export function DialogTrigger({ dialog, ...button }: ComponentProps<'button'> & { dialog: Opened }) {
  return (
    <Opener button={(open) => <button type="button" aria-haspopup="dialog" onClick={open} {...button} />}>
      {dialog}
    </Opener>
  );
}
