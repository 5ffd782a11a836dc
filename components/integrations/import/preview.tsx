import { Badge, Tag } from '@/components/ui/badge';
import { Disclosure } from '@/components/ui/disclosure';
import { NOTE } from '@/components/ui/facts';
import { Section } from '@/components/ui/page';
import { SEVERITY_SIGNS } from '@/components/ui/verdict-signs';
import type { BacklogPreview, BacklogResult } from '@/lib/contracts/import';
import { count } from '@/lib/domain/text/words';

export function leftOut({ known, closed, skipped }: BacklogResult): string {
  const parts = [
    known > 0 && `${count(known, 'row')} imported before`,
    closed > 0 && `${count(closed, 'row')} done or closed`,
    skipped > 0 && `${count(skipped, 'row')} skipped`,
  ].filter(Boolean);
  return parts.length > 0 ? `Left out: ${parts.join(', ')}.` : 'No row is left out.';
}

const dayOf = (at: string) => new Date(at).toLocaleDateString(undefined, { dateStyle: 'medium', timeZone: 'UTC' });

function SampleRow({ row, id, title, description, severity, labels, createdAt }: BacklogPreview['sample'][number]) {
  return (
    <li className="space-y-1 px-4 py-3">
      <p className="font-medium wrap-anywhere">{title}</p>
      {description && <p className="truncate text-muted">{description}</p>}
      <div className={`${NOTE} gap-y-1`}>
        <span className="wrap-anywhere">{id ?? `Row ${row}`}</span>
        {createdAt && <span>{dayOf(createdAt)}</span>}
        {severity && <Badge plain sign={SEVERITY_SIGNS[severity]} />}
        {labels.map((label, index) => (
          <Tag key={index}>{label}</Tag>
        ))}
      </div>
    </li>
  );
}

export function Preview({ preview }: { preview: BacklogPreview }) {
  const { sample, notes, moreNotes, vague } = preview;
  const hint = [
    preview.new > sample.length && `The first ${sample.length} of ${count(preview.new, 'new issue')}.`,
    vague > 0 && `${count(vague, 'report says', 'reports say')} too little to work on, and will ask for more.`,
  ];
  return (
    <Section title="Preview" hint={hint.filter(Boolean).join(' ')}>
      <ul className="card divide-y">
        {sample.map((entry) => (
          <SampleRow key={entry.row} {...entry} />
        ))}
        {sample.length === 0 && <li className="px-4 py-6 text-center text-muted">This file holds nothing new.</li>}
      </ul>
      {notes.length > 0 && (
        <div className="mt-3">
          <Disclosure summary={`${count(notes.length + moreNotes, 'note')} on rows`} open={notes.length <= 5}>
            <ul className="space-y-1 pl-4.5">
              {notes.map(({ row, text }, index) => (
                <li key={index} className="wrap-anywhere">
                  <span className="text-muted">Row {row}:</span> {text}
                </li>
              ))}
              {moreNotes > 0 && <li className="text-muted">And {moreNotes.toLocaleString('en')} more.</li>}
            </ul>
          </Disclosure>
        </div>
      )}
    </Section>
  );
}
