import { SERVICE_NAMES } from '@/lib/domain/integrations/kinds';
import { done, ignored, just, type TaskHandler } from '../deliveries/task';
import { connectForge, repositoryOf } from '../forges/connect';
import { fileFromOutside } from './file-from-outside';
import { readForgeIssue, sourceOf } from './read-forge-issue';

/** The sender of a label is checked too: an issue template can put one on for anybody. */
export const fileRequestedIssue: TaskHandler<'file_issue'> = async ({ number, sender }, integration) => {
  const forge = connectForge(integration);
  if (!(await forge.mayTriage(sender)))
    return just(ignored(`${sender.name} may not manage the issues of ${integration.name}.`));
  const at = { ...repositoryOf(integration), number };
  const { author, ...report } = await readForgeIssue(forge, at);
  const reporter = `${author} (${at.kind === 'gitea' ? new URL(at.baseUrl).hostname : SERVICE_NAMES[at.kind]})`;
  return async (tx) => {
    const { issueId, isNew } = await fileFromOutside(tx, integration, reporter, sourceOf(at), report);
    return done(isNew ? 'Filed. Nothing runs until a member accepts it.' : 'It was filed before.', issueId);
  };
};
