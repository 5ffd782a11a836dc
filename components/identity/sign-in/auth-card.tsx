import type { ReactNode } from 'react';
import type { z } from 'zod';
import { Form } from '@/components/ui/form';
import { Logo } from '@/components/ui/logo';
import { useSubmit } from '@/lib/client/use-submit';

interface Props {
  title: string;
  hint: string;
  /** Other ways on, below the card. */
  footer?: ReactNode;
  children: ReactNode;
}

export function AuthCard({ title, hint, footer, children }: Props) {
  return (
    <main className="flex min-h-dvh flex-col items-center gap-6 bg-canvas px-4 pt-[12dvh] pb-8">
      <Logo />
      <div className="card w-full max-w-sm p-6 wrap-anywhere">
        <h1 className="text-lg font-semibold tracking-tight">{title}</h1>
        <p className="mt-1 mb-5 text-muted">{hint}</p>
        {children}
      </div>
      {footer && <p className="max-w-sm text-center text-muted">{footer}</p>}
    </main>
  );
}

interface FormProps<Shape extends z.ZodType> {
  shape: Shape;
  /** What is sent beside the fields, such as a link's token. */
  given?: Partial<z.input<Shape>>;
  send: (body: z.output<Shape>) => Promise<unknown>;
  submitLabel: string;
  children?: ReactNode;
}

/** A card's form. Each field is sent under its name, and the button takes the whole width. */
export function AuthForm<Shape extends z.ZodType>({ shape, given, send, submitLabel, children }: FormProps<Shape>) {
  const submission = useSubmit(shape, send);
  return (
    <Form
      submission={submission}
      submitLabel={submitLabel}
      footerClassName="pt-1 [&_button]:grow"
      onSubmit={(fields) => submission.submit({ ...Object.fromEntries(fields), ...given } as z.input<Shape>)}
    >
      {children}
    </Form>
  );
}
