import { z } from 'zod';
import { sameSecret } from '@/lib/server/platform/crypto';
import { isFromFork, MergeRequest, stateOf } from '../forges/gitlab';
import { commented, elsewhere, labelled, pullMoved, pushed } from './forge-events';
import { unwanted, type HookEvent, type Hook, type Subscription } from './hook';

const Labels = z
  .array(z.object({ title: z.string() }))
  .nullish()
  .transform((labels) => (labels ?? []).map(({ title }) => title));
const user = z
  .object({ id: z.number(), username: z.string() })
  .transform(({ id, username }) => ({ id, name: username }));
const Numbered = z.object({ iid: z.number().int() });

const Envelope = z.object({
  object_kind: z.string().default('unknown'),
  project: z.object({ path_with_namespace: z.string() }).nullish(),
  object_attributes: z.object({ action: z.string().nullish() }).nullish(),
});
const IssueEvent = z.object({
  user,
  object_attributes: Numbered,
  labels: Labels,
  changes: z.object({ labels: z.object({ previous: Labels, current: Labels }).nullish() }).nullish(),
});
const NoteEvent = z.object({ user, object_attributes: z.object({ note: z.string() }), issue: Numbered.nullish() });

function read(payload: unknown, subscription: Subscription): HookEvent {
  const { object_kind: kind, project, object_attributes: attributes } = Envelope.parse(payload);
  const action = attributes?.action ?? '';
  const foreign = project && elsewhere(project.path_with_namespace, subscription);
  if (foreign) return foreign;
  if (kind === 'push') return pushed(z.object({ ref: z.string() }).parse(payload).ref, subscription);
  if ((kind === 'issue' || kind === 'work_item') && (action === 'open' || action === 'update')) {
    const event = IssueEvent.parse(payload);
    const { previous = [], current = [] } = event.changes?.labels ?? {};
    const added = action === 'open' ? event.labels : current.filter((name) => !previous.includes(name));
    return labelled(event.object_attributes.iid, added, event.user, subscription);
  }
  if (kind === 'note' && action !== 'update') {
    const { issue, object_attributes: comment, user: sender } = NoteEvent.parse(payload);
    return issue ? commented(issue.iid, comment.note, sender) : unwanted('comment that is not on an issue');
  }
  if (kind === 'merge_request' && ['merge', 'close', 'reopen'].includes(action)) {
    const request = z.object({ object_attributes: MergeRequest }).parse(payload).object_attributes;
    const label = `${subscription.repository}!${request.iid}`;
    return pullMoved(label, request.source_branch, stateOf(request), isFromFork(request));
  }
  return unwanted(`${kind} ${action}`.trim());
}

export const gitlabHook: Hook = {
  isAuthentic: (_, headers, secret) => sameSecret(headers.get('x-gitlab-token') ?? '', secret),
  read: (payload, _, subscription) => read(payload, subscription),
};
