import type { ReactNode } from 'react';
import { Section } from '@/components/ui/page';

/** A section that no run stands behind, and that says so. */
export function Judgement({ title, author, children }: { title: string; author: string; children: ReactNode }) {
  return (
    <Section title={title} hint={`The judgement of ${author}, not proof: no run has checked it.`}>
      <div className="card divide-y">{children}</div>
    </Section>
  );
}
