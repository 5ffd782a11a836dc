import clsx from 'clsx';
import type { ReactNode } from 'react';
import type { Token } from './highlight-worker';
import type { Language } from './languages';
import { useTokens } from './use-tokens';

export const GUTTER = 'w-10 shrink-0 pr-2 text-right text-muted select-none';

export function Tokens({ tokens }: { tokens: Token[] }) {
  return tokens.map(({ content, color }, index) => (
    <span key={index} style={{ color }}>
      {content}
    </span>
  ));
}

/** Lines of code that scroll by themselves, by keyboard too. They wrap, so that no end of a line goes unread. */
export function CodeLines({ label, children }: { label: string; children: ReactNode }) {
  return (
    <div
      role="group"
      aria-label={label}
      tabIndex={0}
      className="relative max-h-128 overflow-auto bg-sunken font-mono text-xs leading-5 -outline-offset-2 print:max-h-none"
    >
      <div className="py-1.5 wrap-anywhere whitespace-pre-wrap [tab-size:4]">{children}</div>
    </div>
  );
}

interface Props {
  label: string;
  code: string;
  language?: Language;
  /** Numbers the lines, from this one on. */
  firstLine?: number;
  markedLine?: number;
}

export function CodeBlock({ label, code, language, firstLine, markedLine }: Props) {
  const lines = useTokens(code.replace(/\r?\n$/, ''), language);
  return (
    <CodeLines label={label}>
      {lines.map((line, index) => {
        const number = (firstLine ?? 1) + index;
        const marked = number === markedLine;
        return (
          <div
            key={index}
            aria-current={marked || undefined}
            className={clsx('flex min-h-5', marked && 'bg-warn-soft shadow-[inset_3px_0_var(--color-warn)]')}
          >
            {firstLine !== undefined && <span className={GUTTER}>{number}</span>}
            <span className="min-w-0 px-3">
              <Tokens tokens={line} />
            </span>
          </div>
        );
      })}
    </CodeLines>
  );
}

/** A border around code, with an optional caption. */
export function CodeFrame({
  caption,
  aside,
  children,
}: {
  caption?: ReactNode;
  aside?: ReactNode;
  children: ReactNode;
}) {
  return (
    <div className="min-w-0 overflow-hidden rounded-lg border">
      {caption && (
        <div className="flex min-h-9 items-center gap-2 border-b pr-1 pl-3 text-xs">
          <span className="min-w-0 flex-1 py-1 font-medium wrap-anywhere">{caption}</span>
          {aside}
        </div>
      )}
      {children}
    </div>
  );
}
