import { useState } from 'react';
import { Button } from '@/components/ui/button';
import { DraftState } from '@/components/ui/draft-state';
import { Form, STICKY_FOOTER } from '@/components/ui/form';
import { Notice } from '@/components/ui/notice';
import { call, problemOf } from '@/lib/client/call';
import { useChange } from '@/lib/client/use-change';
import { api } from '@/lib/contracts/api';
import { SECTION_NAMES, type Postmortem } from '@/lib/contracts/postmortem';
import { hasConflict } from '@/lib/domain/text/merge';
import { count } from '@/lib/domain/text/words';
import { EditableSection } from './postmortem-section';
import { useEdits } from './use-edits';

export function PostmortemEditor({ postmortem }: { postmortem: Postmortem }) {
  const { incidentId: id, version, status, conflicts } = postmortem;
  const [saved, setSaved] = useState(false);
  const edits = useEdits(postmortem, () => setSaved(true));
  const publish = useChange(() => call(api.publishPostmortem, { params: { id }, body: { version } }));
  // After a reload, the sections with unsaved text are open.
  const [opened, setOpen] = useState(edits.edited);
  const edited = edits.edited.length > 0;
  const milestones = postmortem.newMilestones.filter((line) => !edits.textOf('timeline').includes(line));

  const addMilestones = (
    <Button
      small
      onClick={() => edits.type('timeline', [edits.textOf('timeline').trimEnd(), ...milestones].join('\n').trimStart())}
    >
      Add to the timeline
    </Button>
  );

  const aside = (
    <>
      {!edited && status === 'draft' && (
        <Button pending={publish.isPending} disabled={conflicts.length > 0} onClick={() => publish.mutate()}>
          Publish
        </Button>
      )}
      <DraftState draft={{ edited, discard: edits.discard }} saved={saved} />
    </>
  );

  return (
    <Form
      submission={{
        ...edits.submission,
        problem: edits.submission.problem ?? (publish.error && problemOf(publish.error)),
      }}
      submitLabel="Save"
      footerClassName={`${STICKY_FOOTER} mt-8 print:hidden`}
      aside={aside}
      onSubmit={() => {
        publish.reset();
        edits.save();
      }}
    >
      {SECTION_NAMES.map((name) => (
        <EditableSection
          key={name}
          name={name}
          text={edits.textOf(name)}
          open={opened.includes(name)}
          onOpen={(opens) => setOpen(opens ? [...opened, name] : opened.filter((other) => other !== name))}
          onType={(text) => edits.type(name, text)}
        >
          {hasConflict(edits.textOf(name)) && (
            <Notice tone="warn" title="Two people changed the same lines, and both versions are kept.">
              Keep what is right and remove the lines in double brackets. Then it can be published.
            </Notice>
          )}
          {edits.isOvertaken(name) && (
            <Notice tone="accent">
              Someone has saved a change to this section. Yours is merged with it when you save.
            </Notice>
          )}
          {name === 'timeline' && milestones.length > 0 && (
            <Notice tone="accent" action={addMilestones}>
              The trail has {count(milestones.length, 'newer milestone')}.
            </Notice>
          )}
        </EditableSection>
      ))}
    </Form>
  );
}
