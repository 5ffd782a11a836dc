import { useIssueDialog, type DialogProps } from '@/components/investigation/steering/use-issue-form';
import { SelectField, TextField } from '@/components/ui/fields';
import { FormDialog } from '@/components/ui/form-dialog';
import { Section } from '@/components/ui/page';
import { Rows } from '@/components/ui/rows';
import { PREVENTION_WORDS } from '@/lib/client/agent-words';
import { useIssue } from '@/lib/client/current-issue';
import { api } from '@/lib/contracts/api';
import { WriteUp } from '@/lib/contracts/judgement';

const NO_WHY = { why: '', because: '' };
const NO_MEASURE: WriteUp['prevention'][number] = { kind: 'test', text: '' };

export function WriteUpDialog(dialog: DialogProps) {
  const { writeUp } = useIssue();
  const { field, form } = useIssueDialog(api.editWriteUp, dialog, {
    name: 'write-up',
    initial: {
      whys: writeUp?.whys ?? [NO_WHY],
      prevention: writeUp?.prevention ?? [],
      lessons: writeUp?.lessons.map((lesson) => lesson.replace(/\s*\n\s*/g, ' ')).join('\n') ?? '',
    },
    toBody: ({ whys, prevention, lessons }) => ({
      // Only the last row is dropped when empty, so that every other error still finds its row.
      whys: whys.filter(({ why, because }, index) => index < whys.length - 1 || (why + because).trim()),
      prevention,
      lessons: lessons.split('\n').filter((lesson) => lesson.trim()),
    }),
  });
  return (
    <FormDialog {...form} long description="It goes into the reports, with your name." submitLabel="Save the write-up">
      <Section title="The whys" hint="From the symptom to the cause. Each asks why the answer before it was so.">
        <Rows {...field.whys} noun="why" blank={NO_WHY} max={7}>
          {(cell) => (
            <>
              <TextField {...cell.why} label="Why" rows={1} />
              <TextField {...cell.because} label="Because" rows={1} />
            </>
          )}
        </Rows>
      </Section>
      <Section title="Prevention" hint="What would keep this kind of bug from coming back.">
        <Rows {...field.prevention} noun="measure" blank={NO_MEASURE} max={6}>
          {(cell) => (
            <div className="grid gap-2 sm:grid-cols-[9rem_minmax(0,1fr)]">
              <SelectField {...cell.kind} label="Kind" options={PREVENTION_WORDS} />
              <TextField {...cell.text} label="Measure" rows={1} />
            </div>
          )}
        </Rows>
      </Section>
      <TextField {...field.lessons} label="Lessons" rows={3} hint="One a line, up to six." />
    </FormDialog>
  );
}
