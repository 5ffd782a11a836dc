import type { ReactNode } from 'react';
import { Notice } from '@/components/ui/notice';
import { Prose } from '@/components/ui/sentence';
import type { Reproduction } from '@/lib/contracts/issue';

export function DoubtNotice({ doubt, action }: { doubt: NonNullable<Reproduction['doubt']>; action?: ReactNode }) {
  return (
    <Notice tone="warn" action={action}>
      {[doubt.summary, ...doubt.details].map((line, index) => (
        <Prose key={index} className="whitespace-pre-wrap wrap-anywhere">
          {line}
        </Prose>
      ))}
    </Notice>
  );
}
