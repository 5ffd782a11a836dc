import clsx from 'clsx';
import { CircleAlert, Info, TriangleAlert } from 'lucide-react';
import type { ReactNode } from 'react';
import { problemOf } from '@/lib/client/call';
import { TONE_FILL, TONE_TEXT } from './badge';

const ICONS = { accent: Info, warn: TriangleAlert, bad: CircleAlert };

interface Props {
  tone: keyof typeof ICONS;
  title?: string;
  action?: ReactNode;
  /** Across the whole page, without corners. */
  banner?: boolean;
  children: ReactNode;
}

export function Notice({ tone, title, action, banner, children }: Props) {
  const Icon = ICONS[tone];
  return (
    <div
      role={tone === 'bad' ? 'alert' : 'status'}
      className={clsx(
        'flex flex-wrap items-start gap-x-2.5 gap-y-2',
        banner ? 'border-b px-4 py-2 sm:px-6 print:hidden' : 'rounded-lg px-3 py-2.5',
        TONE_FILL[tone],
      )}
    >
      <Icon className={clsx('mt-0.5', TONE_TEXT[tone])} />
      <div className="min-w-0 flex-1 basis-64 whitespace-pre-line">
        {title && <strong className={clsx('font-semibold', !banner && 'block')}>{title} </strong>}
        {children}
      </div>
      {action}
    </div>
  );
}

/** Why a request failed. Nothing if it did not. */
export function ErrorNotice({ error }: { error: Error | null }) {
  return error && <Notice tone="bad">{problemOf(error)}</Notice>;
}
