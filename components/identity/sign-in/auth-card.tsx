import type { ReactNode } from 'react';
import { Logo } from '@/components/ui/logo';

/** For a card's form: its button takes the whole width. */
export const WIDE_BUTTON = 'pt-1 [&_button]:grow';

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
