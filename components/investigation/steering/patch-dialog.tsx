import { Diff } from '@/components/ui/code/diff';
import { Disclosure } from '@/components/ui/disclosure';
import { TextField } from '@/components/ui/fields';
import { CodeField } from '@/components/ui/file-fields';
import { FormDialog } from '@/components/ui/form-dialog';
import { api } from '@/lib/contracts/api';
import type { Option } from '@/lib/contracts/option';
import { LIMITS } from '@/lib/domain/defaults';
import { normalizePatch } from '@/lib/domain/patch';
import { useIssueDialog, type DialogProps } from './use-issue-form';

const ReadablePatch = api.addOption.body.superRefine(({ patch }, context) => {
  const read = normalizePatch(patch);
  if ('problem' in read) context.addIssue({ code: 'custom', path: ['patch'], message: read.problem });
});

export function PatchDialog({ replaces, ...dialog }: DialogProps & { replaces?: Option }) {
  // The built-in investigator's title spells out its edit, and would be untrue of a revision.
  const title = replaces && replaces.author.kind !== 'builtin' ? replaces.title : '';
  const { values, field, form } = useIssueDialog(api.addOption, dialog, {
    name: replaces ? `patch.${replaces.id}` : 'patch',
    initial: { title, patch: replaces?.patch ?? '', approach: '' },
    shape: ReadablePatch,
    toBody: (option) => ({ ...option, replaces: replaces?.id }),
  });
  const read = normalizePatch(values.patch);
  return (
    <FormDialog
      {...form}
      long
      description={
        replaces
          ? 'Yours gets its own proof, and takes the place of this option only if it passes.'
          : 'It gets the same proof as every other option.'
      }
      submitLabel="Prove this patch"
    >
      <TextField {...field.title} label="Title" placeholder="What the patch does" />
      <CodeField
        {...field.patch}
        label="Patch"
        limit={LIMITS.patch}
        hint="A unified diff, as git diff prints it. Include a regression test if you have one."
      />
      <TextField {...field.approach} label="Approach" rows={2} hint="Optional: how it works, and why this way." />
      {'patch' in read && (
        <Disclosure summary="Preview">
          <Diff patch={read.patch} />
        </Disclosure>
      )}
    </FormDialog>
  );
}
