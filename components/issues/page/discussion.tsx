import { useState } from 'react';
import { Attachments } from '@/components/intake/attachments/attachment';
import { Markdown } from '@/components/ui/code/markdown';
import { Place } from '@/components/ui/code/references';
import { AttachmentsField } from '@/components/intake/report-form/attachments-field';
import { NO_PLACE, PlaceFields, placeOf } from '@/components/investigation/steering/place-fields';
import { useIssueForm } from '@/components/investigation/steering/use-issue-form';
import { MentionField } from '@/components/triage/controls/mention-field';
import { Tag } from '@/components/ui/badge';
import { CheckField } from '@/components/ui/check-field';
import { Disclosure } from '@/components/ui/disclosure';
import { Form } from '@/components/ui/form';
import { Section } from '@/components/ui/page';
import { Time } from '@/components/ui/time';
import { useIssue } from '@/lib/client/current-issue';
import { useCan } from '@/lib/client/viewer';
import { api } from '@/lib/contracts/api';
import type { Note } from '@/lib/contracts/standing';

function NoteRow({ note: { kind, author, createdAt, at, text, attachmentIds } }: { note: Note }) {
  const { attachments } = useIssue();
  return (
    <li className="space-y-1.5 px-4 py-3">
      <p className="flex flex-wrap items-center gap-x-2">
        <span className="min-w-0 font-medium">{author}</span>
        <Time at={createdAt} className="text-xs text-muted" />
        {kind !== 'comment' && <Tag>{kind === 'idea' ? 'Idea' : 'Evidence'}</Tag>}
        {at && <Place at={at} />}
      </p>
      <Markdown>{text}</Markdown>
      <Attachments attachments={attachments.filter(({ id }) => attachmentIds.includes(id))} />
    </li>
  );
}

function NoteForm() {
  const [files, setFiles] = useState<File[]>([]);
  const { values, field, form } = useIssueForm(api.addNote, {
    name: 'note',
    initial: { text: '', evidence: false, ...NO_PLACE },
    toBody: ({ text, evidence, ...place }) => ({
      text,
      kind: evidence ? ('evidence' as const) : ('comment' as const),
      at: placeOf(place),
    }),
    files,
    onDone: () => setFiles([]),
  });
  const kind = (
    <div className="mr-auto">
      <CheckField
        {...field.evidence}
        label="This is evidence"
        hint="It goes on the trail, and to the investigators of every later phase."
      />
    </div>
  );
  return (
    <div className="p-4">
      <Form {...form} submitLabel={values.evidence ? 'Add the evidence' : 'Comment'} aside={kind}>
        <div className="space-y-2">
          <MentionField
            {...field.text}
            label="Comment"
            hideLabel
            rows={2}
            placeholder="Write a comment, in Markdown. Type @ to mention a teammate"
          />
          <Disclosure summary="Point at a line, or attach files">
            <div className="space-y-3">
              <PlaceFields field={field} />
              <AttachmentsField files={files} onChange={setFiles} />
            </div>
          </Disclosure>
        </div>
      </Form>
    </div>
  );
}

export function Discussion() {
  const { notes } = useIssue();
  const writes = useCan('investigate');
  return (
    <Section title="Discussion">
      <div className="card divide-y">
        {notes.length > 0 && (
          <ol className="divide-y">
            {notes.map((note) => (
              <NoteRow key={note.id} note={note} />
            ))}
          </ol>
        )}
        {writes ? <NoteForm /> : notes.length === 0 && <p className="px-4 py-3 text-muted">Nobody has commented.</p>}
      </div>
    </Section>
  );
}
