import clsx from 'clsx';
import { LoaderCircle, type LucideIcon } from 'lucide-react';
import Link from 'next/link';
import type { ComponentProps } from 'react';

const VARIANTS = {
  primary: 'border-transparent bg-accent-solid text-white shadow-card hover:brightness-110',
  secondary: 'border-line-strong bg-surface text-ink shadow-card hover:bg-hover',
  quiet: 'border-transparent text-muted hover:bg-hover hover:text-ink',
};

export interface Look {
  variant?: keyof typeof VARIANTS;
  small?: boolean;
  icon?: LucideIcon;
}

export const buttonClass = ({ variant = 'secondary', small }: Look = {}) =>
  clsx(
    'inline-flex shrink-0 items-center justify-center gap-1.5 rounded-md border font-medium whitespace-nowrap transition-colors disabled:opacity-60',
    small ? 'h-7 px-2 text-xs [&>svg]:size-3.5' : 'h-8 px-3 text-sm',
    VARIANTS[variant],
  );

export type ButtonProps = ComponentProps<'button'> & Look & { pending?: boolean };

export function Button({ variant, small, icon: Icon, pending, disabled, className, children, ...rest }: ButtonProps) {
  return (
    <button
      type="button"
      disabled={disabled || pending}
      className={clsx(buttonClass({ variant, small }), className)}
      {...rest}
    >
      {pending ? <LoaderCircle className="animate-spin" /> : Icon && <Icon />}
      {children}
    </button>
  );
}

export function IconButton({ label, ...rest }: ButtonProps & { label: string; icon: LucideIcon }) {
  return <Button variant="quiet" aria-label={label} title={label} className="aspect-square px-0!" {...rest} />;
}

/** `native` is for what the router has no part in: a download, a place on this page or another site. */
type LinkProps = ComponentProps<'a'> & Look & { href: string; native?: boolean };

export function ButtonLink({ variant, small, icon: Icon, native, children, ...rest }: LinkProps) {
  const Anchor = native ? 'a' : Link;
  return (
    <Anchor className={buttonClass({ variant, small })} {...rest}>
      {Icon && <Icon />}
      {children}
    </Anchor>
  );
}
