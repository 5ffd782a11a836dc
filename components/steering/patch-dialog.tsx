import { Diff } from '@/components/code/diff';
import { Dialog } from '@/components/ui/dialog';
import { Disclosure } from '@/components/ui/disclosure';
import { TextField } from '@/components/ui/fields';
import { CodeField } from '@/components/ui/file-fields';
import { Form } from '@/components/ui/form';
import { call } from '@/lib/client/call';
import { api } from '@/lib/contracts/api';
import { LIMITS } from '@/lib/domain/defaults';
import { normalizePatch } from '@/lib/domain/patch';
import { useIssueForm } from './use-issue-form';

const ReadablePatch = api.addOption.body.superRefine(({ patch }, context) => {
  const read = normalizePatch(patch);
  if ('problem' in read) context.addIssue({ code: 'custom', path: ['patch'], message: read.problem });
});

export function PatchDialog({ onClose }: { onClose: () => void }) {
  const { values, set, form } = useIssueForm({
    name: 'patch',
    initial: { title: '', patch: '' },
    shape: ReadablePatch,
    toBody: (option) => option,
    send: (request) => call(api.addOption, request),
    onDone: onClose,
  });
  const read = normalizePatch(values.patch);
  return (
    <Dialog
      shape="large"
      title="Supply a patch"
      description="It gets the same proof as every other option."
      onClose={onClose}
    >
      <Form {...form} submitLabel="Prove this patch">
        <TextField
          name="title"
          label="Title"
          placeholder="What the patch does"
          value={values.title}
          onChange={(title) => set({ title })}
        />
        <CodeField
          name="patch"
          label="Patch"
          limit={LIMITS.patch}
          hint="A unified diff, as git diff prints it. Include a regression test if you have one."
          value={values.patch}
          onChange={(patch) => set({ patch })}
        />
        {'patch' in read && (
          <Disclosure summary="Preview">
            <Diff patch={read.patch} />
          </Disclosure>
        )}
      </Form>
    </Dialog>
  );
}
