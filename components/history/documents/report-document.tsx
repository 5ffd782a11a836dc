import type { ReactNode } from 'react';
import { Prose } from '@/components/ui/sentence';
import type { ReportDocument } from '@/lib/contracts/report-document';
import { ReportBlocks, Warning } from './report-blocks';

export function DocumentTitle({ children }: { children: string }) {
  return (
    <Prose as="h2" className="text-lg font-semibold tracking-tight print:text-xl">
      {children}
    </Prose>
  );
}

export function DocumentSection({ title, aside, children }: { title: string; aside?: ReactNode; children: ReactNode }) {
  return (
    <section className="mt-8 space-y-3 leading-relaxed print:mt-6">
      <div className="flex break-inside-avoid break-after-avoid items-end justify-between gap-3 border-b pb-1.5">
        <h3 className="text-base font-semibold">{title}</h3>
        {aside}
      </div>
      {children}
    </section>
  );
}

export const Missing = ({ children }: { children: string }) => <p className="text-muted italic">{children}</p>;

/** A report, set for the screen and for paper. */
export function ReportView({ report: { title, warnings, sections } }: { report: ReportDocument }) {
  return (
    <>
      <div className="space-y-3">
        <DocumentTitle>{title}</DocumentTitle>
        {warnings.map((text) => (
          <Warning key={text}>{text}</Warning>
        ))}
      </div>
      {sections.map(({ title, blocks, subsections, missing }) => (
        <DocumentSection key={title} title={title}>
          {missing && <Missing>{missing}</Missing>}
          <ReportBlocks blocks={blocks} />
          {subsections.map((part, index) => (
            <div key={index} className="space-y-2.5 pt-2">
              <Prose as="h4" className="font-semibold">
                {part.title}
              </Prose>
              <ReportBlocks blocks={part.blocks} />
            </div>
          ))}
        </DocumentSection>
      ))}
    </>
  );
}
