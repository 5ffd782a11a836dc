import { useRouter } from 'next/navigation';
import { Confirm } from '@/components/ui/confirm';
import { call } from '@/lib/client/call';
import { useCan } from '@/lib/client/viewer';
import { api } from '@/lib/contracts/api';
import type { Project } from '@/lib/contracts/project';

export function RemoveProject({ project: { id, name, issueCount } }: { project: Project }) {
  const router = useRouter();
  if (!useCan('configure') || issueCount > 0) return null;
  async function remove() {
    await call(api.removeProject, { params: { id } });
    router.replace('/projects');
  }
  return (
    <Confirm verb="Remove" subject={name} act={remove}>
      It has no issues. Its settings and secrets are deleted, and its repository is not touched.
    </Confirm>
  );
}
