import clsx from 'clsx';
import type { LucideIcon } from 'lucide-react';
import type { ReactNode } from 'react';

export type Tone = 'neutral' | 'accent' | 'good' | 'warn' | 'bad';

export const TONE_TEXT: Record<Tone, string> = {
  neutral: 'text-muted',
  accent: 'text-accent',
  good: 'text-good',
  warn: 'text-warn',
  bad: 'text-bad',
};

export const TONE_FILL: Record<Tone, string> = {
  neutral: 'bg-hover',
  accent: 'bg-accent-soft',
  good: 'bg-good-soft',
  warn: 'bg-warn-soft',
  bad: 'bg-bad-soft',
};

/** How a verdict or state is shown. Colour never stands alone: there is always a word and a shape. */
export interface Sign {
  label: string;
  tone: Tone;
  icon: LucideIcon;
  spins?: boolean;
}

/** The icon of a sign, which reads out its word unless that is written beside it. */
export function SignIcon({ sign, silent, className }: { sign: Sign; silent?: boolean; className?: string }) {
  return (
    <sign.icon
      className={clsx(TONE_TEXT[sign.tone], sign.spins && 'animate-spin', className)}
      {...(!silent && { role: 'img', 'aria-label': sign.label })}
    />
  );
}

export function Badge({ sign, plain, children }: { sign: Sign; plain?: boolean; children?: ReactNode }) {
  return (
    <span
      className={clsx(
        'inline-flex shrink-0 items-center gap-1 text-xs whitespace-nowrap',
        plain ? 'text-muted' : ['rounded-md px-1.5 py-0.5 font-medium', TONE_FILL[sign.tone], TONE_TEXT[sign.tone]],
      )}
    >
      <SignIcon sign={sign} silent className="size-3.5" />
      {children ?? sign.label}
    </span>
  );
}

export function Tag({ children }: { children: ReactNode }) {
  return <span className="shrink-0 rounded-md border px-1.5 text-xs whitespace-nowrap text-muted">{children}</span>;
}

export function Key({ children }: { children: string }) {
  return (
    <kbd aria-hidden className="ml-auto rounded border px-1 font-sans text-xs text-muted max-lg:hidden">
      {children}
    </kbd>
  );
}
