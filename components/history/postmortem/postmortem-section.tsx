import clsx from 'clsx';
import { Eye, Pencil } from 'lucide-react';
import type { ReactNode } from 'react';
import { Markdown } from '@/components/ui/code/markdown';
import { DocumentSection, Missing } from '@/components/history/documents/report-document';
import { Button } from '@/components/ui/button';
import { TextField } from '@/components/ui/fields';
import { SECTION_TITLES, type SectionName } from '@/lib/contracts/postmortem';
import { hasConflict } from '@/lib/domain/text/merge';

export function SectionText({ text }: { text: string }) {
  // As Markdown, a marker would run into the list or paragraph before it.
  if (hasConflict(text)) return <p className="whitespace-pre-wrap">{text}</p>;
  return text.trim() ? <Markdown>{text}</Markdown> : <Missing>Nobody has written this.</Missing>;
}

interface Props {
  name: SectionName;
  text: string;
  open: boolean;
  onOpen: (open: boolean) => void;
  onType: (text: string) => void;
  /** Notices about the section. */
  children: ReactNode;
}

export function EditableSection({ name, text, open, onOpen, onType, children }: Props) {
  const title = SECTION_TITLES[name];
  const verb = open ? 'Preview' : 'Edit';
  const toggle = (
    <Button
      small
      variant="quiet"
      icon={open ? Eye : Pencil}
      aria-label={`${verb} ${title}`}
      className="print:hidden"
      onClick={() => onOpen(!open)}
    >
      {verb}
    </Button>
  );
  return (
    <DocumentSection title={title} aside={toggle}>
      <div className="space-y-2 empty:hidden print:hidden">{children}</div>
      {open && (
        <div className="print:hidden">
          <TextField
            name={`${name}.text`}
            label={title}
            hideLabel
            autoFocus
            rows={4}
            hint="Markdown."
            value={text}
            onChange={onType}
          />
        </div>
      )}
      <div className={clsx(open && 'not-print:hidden')}>
        <SectionText text={text} />
      </div>
    </DocumentSection>
  );
}
