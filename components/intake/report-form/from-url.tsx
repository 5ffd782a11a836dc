import { Link2 } from 'lucide-react';
import { useRouter } from 'next/navigation';
import { useState } from 'react';
import { ProjectField } from '@/components/projects/project-choice';
import { Button } from '@/components/ui/button';
import { CheckField } from '@/components/ui/check-field';
import { Opener } from '@/components/ui/dialog';
import { TextField } from '@/components/ui/fields';
import { FormDialog } from '@/components/ui/form-dialog';
import { Notice } from '@/components/ui/notice';
import { call } from '@/lib/client/call';
import { useFields } from '@/lib/client/fields';
import { issuePath } from '@/lib/client/paths';
import { useSubmit } from '@/lib/client/use-submit';
import { api } from '@/lib/contracts/api';
import { IssueFromUrl } from '@/lib/contracts/integration-api';
import type { Project } from '@/lib/contracts/project';
import { locateIssue } from '@/lib/domain/integrations/forge-address';
import type { Lane } from '@/lib/domain/vocabulary';

interface Props {
  projects: Project[];
  /** What the report form has now. */
  report: { projectId: string; lane: Lane; start: boolean; title: string; description: string };
  /** Told which field held the address, once its issue is filed. */
  onTaken: (field: 'title' | 'description') => void;
}

const Checked = IssueFromUrl.refine(({ url }) => locateIssue(url).length > 0, {
  path: ['url'],
  message: 'must be that of an issue, such as https://github.com/acme/shop/issues/12',
});

const pastedIn = ({ report }: Props) =>
  (['title', 'description'] as const).find(
    (field) => !/\s/.test(report[field].trim()) && locateIssue(report[field]).length > 0,
  );

function UrlDialog({ onClose, ...props }: Props & { onClose: () => void }) {
  const { projects, report, onTaken } = props;
  const router = useRouter();
  const [pasted] = useState(() => pastedIn(props));
  const { values, field } = useFields({
    url: pasted ? report[pasted].trim() : '',
    projectId: report.projectId,
    start: report.start,
  });

  const submission = useSubmit(
    Checked,
    (body) => call(api.fileFromUrl, { body }),
    ({ id }) => {
      if (pasted) onTaken(pasted);
      router.push(issuePath(id));
    },
  );
  return (
    <FormDialog
      title="File an issue from a forge"
      description="Its text and comments become the report."
      submission={submission}
      submitLabel="File the issue"
      onSubmit={() => submission.submit({ ...values, lane: report.lane })}
      onClose={onClose}
    >
      <TextField
        {...field.url}
        code
        label="Address"
        placeholder="https://github.com/acme/shop/issues/12"
        hint="On GitHub, GitLab, Gitea or Forgejo. A private repository must be connected in the settings."
      />
      <ProjectField {...field.projectId} projects={projects} />
      <CheckField
        {...field.start}
        label="Start at once"
        hint="Code in the issue and its comments may be run as a reproducer."
      />
    </FormDialog>
  );
}

/** A way past the form, for a bug that someone has written up already. It notices an address that is pasted into the form. */
export function FromUrl(props: Props) {
  const pasted = pastedIn(props);
  return (
    <div className="mb-6">
      <Opener
        button={(open) => (
          <Notice
            tone="accent"
            action={
              <Button small icon={Link2} variant={pasted ? 'primary' : 'secondary'} className="-my-1" onClick={open}>
                File from its address
              </Button>
            }
          >
            {pasted
              ? `The ${pasted} is the address of an issue. Inquest can read it, with its comments.`
              : 'Is it an issue on GitHub, GitLab, Gitea or Forgejo already?'}
          </Notice>
        )}
      >
        {(close) => <UrlDialog {...props} onClose={close} />}
      </Opener>
    </div>
  );
}
