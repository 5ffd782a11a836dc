/** What cards and rows have in common. */
import clsx from 'clsx';
import Link from 'next/link';
import { useEffect, useRef, type ComponentProps } from 'react';
import { Sentence } from '@/components/ui/sentence';
import { issuePath } from '@/lib/client/paths';
import { useCan } from '@/lib/client/viewer';
import type { Card } from '@/lib/contracts/board';
import type { Marks } from './use-cursor';

const LABELS_SHOWN = 3;

export function Avatar({ name }: { name: string }) {
  const initials = name.split(/\s+/, 2).map(([first]) => first?.toUpperCase());
  return (
    <span
      aria-hidden
      className="grid size-5 shrink-0 place-items-center rounded-full bg-line text-[0.625rem] font-semibold text-ink"
    >
      {initials.join('')}
    </span>
  );
}

export function Assignee({ person }: { person: Card['assignee'] }) {
  if (!person) return null;
  return (
    <span role="img" aria-label={`Assigned to ${person.name}`} title={person.name} className="relative">
      <Avatar name={person.name} />
    </span>
  );
}

export function Labels({ labels, max = LABELS_SHOWN }: { labels: string[]; max?: number }) {
  return (
    <>
      {labels.slice(0, max).map((label) => (
        <span key={label} className="max-w-32 truncate rounded-full border px-2 text-xs text-muted">
          {label}
        </span>
      ))}
      {labels.length > max && <span className="text-xs text-muted">+{labels.length - max}</span>}
    </>
  );
}

/** Out of sight until it is wanted, where there is a pointer to want it with. */
export function Selector({ card, marks, className }: { card: Card; marks: Marks; className?: string }) {
  if (!useCan('investigate')) return null;
  return (
    <label className={clsx('relative z-10 -m-1.5 flex shrink-0 cursor-pointer p-1.5', className)}>
      <input
        type="checkbox"
        aria-label={`Select ${card.key}`}
        checked={marks.selected}
        onChange={marks.onToggle}
        className="size-3.5 cursor-pointer accent-accent-solid md:pointer-fine:not-checked:not-group-focus-within:not-group-hover:opacity-0"
      />
    </label>
  );
}

type TitleProps = { card: Card; marks: Marks } & Pick<ComponentProps<'a'>, 'onKeyDown' | 'aria-describedby'>;

/** The link that the whole card or row stands for. It holds the focus while the cursor is here. */
export function TitleLink({ card, marks, ...rest }: TitleProps) {
  const { current } = marks;
  const link = useRef<HTMLAnchorElement>(null);
  useEffect(() => {
    if (current && document.activeElement === document.body) link.current?.focus();
  }, [current]);
  return (
    <Link
      ref={link}
      href={issuePath(card.id)}
      prefetch={false}
      draggable={false}
      className="scroll-my-24 outline-none after:absolute after:inset-0"
      {...rest}
    >
      <Sentence>{card.title}</Sentence>
    </Link>
  );
}

export const markClasses = ({ current, selected }: Marks) =>
  clsx('group relative -outline-offset-2 outline-accent', current && 'outline-2', selected && 'bg-accent-soft!');
