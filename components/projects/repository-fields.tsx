import { TextField } from '@/components/ui/fields';
import type { FieldProps } from '@/lib/client/fields';
import { useViewer } from '@/lib/client/viewer';

interface Props {
  field: FieldProps<Record<'name' | 'repoUrl' | 'branch', string>>;
  autoFocus?: boolean;
}

/** The last part of a repository's address, which is a good name for its project. */
export const nameOfRepository = (url: string) =>
  url
    .trim()
    .split(/[/:]/)
    .map((part) => part.replace(/\.git$/, ''))
    .findLast(Boolean) ?? '';

export function RepositoryFields({ field, autoFocus }: Props) {
  const { localRepositories } = useViewer().team;
  return (
    <div className="space-y-4">
      <TextField
        {...field.repoUrl}
        label="Repository"
        code
        autoFocus={autoFocus}
        placeholder="https://example.com/team/app.git"
        hint={`A git URL${localRepositories ? ', or an absolute path on the runner’s machine' : ''}. Nothing is written to it until you approve a fix.`}
      />
      <div className="grid gap-4 sm:grid-cols-2">
        <TextField {...field.name} label="Name" placeholder={nameOfRepository(field.repoUrl.value)} />
        <TextField {...field.branch} label="Branch" code hint="Leave empty for the default branch." />
      </div>
    </div>
  );
}
