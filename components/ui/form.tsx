import { createContext, useEffect, useRef, type ReactNode } from 'react';
import { useHydrated } from '@/lib/client/use-hydrated';
import type { FieldErrors, Submission } from '@/lib/client/use-submit';
import { Button } from './button';
import { Notice } from './notice';

export const FormErrors = createContext<FieldErrors>({});

interface Props {
  submission: Submission;
  onSubmit: (fields: FormData) => void;
  submitLabel: string;
  /** Shown beside the submit button. */
  aside?: ReactNode;
  footerClassName?: string;
  children: ReactNode;
}

/** A form whose fields show their own errors, with the server's refusal above its button. */
export function Form({ submission, onSubmit, submitLabel, aside, footerClassName, children }: Props) {
  const { errors, problem, pending } = submission;
  const form = useRef<HTMLFormElement>(null);
  // Sent before React has taken over, the browser would post the fields to the page itself.
  const ready = useHydrated();

  useEffect(() => {
    const field = form.current?.querySelector<HTMLElement>('[aria-invalid=true]');
    field?.closest('details')?.setAttribute('open', '');
    field?.focus();
  }, [errors]);

  return (
    <form
      ref={form}
      method="post"
      noValidate
      className="space-y-4"
      onSubmit={(event) => {
        event.preventDefault();
        if (!pending) onSubmit(new FormData(event.currentTarget));
      }}
      onKeyDown={(event) => {
        if (event.key === 'Enter' && (event.metaKey || event.ctrlKey)) event.currentTarget.requestSubmit();
      }}
    >
      <FormErrors value={errors}>{children}</FormErrors>
      <div className={footerClassName}>
        {problem && (
          <div className="mb-3">
            <Notice tone="bad">{problem}</Notice>
          </div>
        )}
        <div className="flex flex-row-reverse flex-wrap items-center gap-2">
          <Button type="submit" variant="primary" pending={pending} disabled={!ready} className="max-sm:grow">
            {submitLabel}
          </Button>
          {aside}
        </div>
      </div>
    </form>
  );
}

/** For a long form in a dialog: its button stays in sight. */
export const DIALOG_FOOTER = 'sticky -bottom-5 -mb-5 border-t bg-surface py-3';

/** For a long form: its button stays in sight. */
export const STICKY_FOOTER = 'card sticky bottom-3 border-line-strong py-2.5 pr-2.5 pl-4 shadow-float';
