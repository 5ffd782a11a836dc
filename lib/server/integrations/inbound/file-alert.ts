import { countRepeat } from '@/lib/server/issues/intake/count-repeat';
import { addToTrail } from '../../workflow/trail';
import { done, type TaskHandler } from '../deliveries/task';
import { fileFromOutside } from './file-from-outside';

export const fileAlert: TaskHandler<'file_alert'> =
  ({ source, report }, integration) =>
  async (tx) => {
    const { issueId, isNew } = await fileFromOutside(tx, integration, 'Sentry', source, report);
    if (isNew) return done('Filed. Nothing runs until a member accepts it.', issueId);
    const { issue, lastSeenAt } = await tx.source.findUniqueOrThrow({ where: { issueId }, include: { issue: true } });
    // An alert is no run, so it reopens nothing: the fix may not be deployed yet.
    if (['resolved', 'closed'].includes(issue.status) && lastSeenAt < issue.updatedAt) {
      const finding = `It came after the issue was ${issue.status}.`;
      await addToTrail(tx, { ...issue, actor: 'Sentry' }, { check: 'Reported the error again', finding });
    }
    await countRepeat(tx, integration.teamId, issueId, source.commit);
    return done('Counted as a repeat.', issueId);
  };
