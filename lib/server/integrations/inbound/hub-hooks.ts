/** The webhooks of GitHub, and those of Gitea and Forgejo, which are modelled on them. */
import { z } from 'zod';
import { branchOf, HubPull, isFromFork, stateOf } from '../forges/hub';
import { commented, elsewhere, labelled, pullMoved, pushed } from './forge-events';
import { isSigned, unwanted, type HookEvent, type Hook, type Subscription } from './hook';

const Label = z.object({ name: z.string() });
const Envelope = z.object({ action: z.string().optional(), repository: z.object({ full_name: z.string() }).nullish() });
const OnIssue = z.object({
  issue: z.object({ number: z.number().int(), labels: z.array(Label).nullish(), pull_request: z.unknown().optional() }),
  sender: z.object({ id: z.number(), login: z.string() }).transform(({ id, login }) => ({ id, name: login })),
});
const Labelling = OnIssue.extend({ label: Label.nullish() });
const Commenting = OnIssue.extend({ comment: z.object({ body: z.string() }) });

/** `labellings` are the actions of an issue that may have added a label. */
function read(event: string, labellings: string[], payload: unknown, subscription: Subscription): HookEvent {
  if (event === 'ping') return { subject: 'Ping', ignored: 'The webhook is set up rightly.' };
  const { action = '', repository } = Envelope.parse(payload);
  const foreign = repository && elsewhere(repository.full_name, subscription);
  if (foreign) return foreign;
  if (event === 'push') return pushed(z.object({ ref: z.string() }).parse(payload).ref, subscription);
  if (event === 'issues' && labellings.includes(action)) {
    const { issue, label, sender } = Labelling.parse(payload);
    // GitHub names the label that was added; Gitea gives only those that the issue now has.
    const names = (label ? [label] : (issue.labels ?? [])).map(({ name }) => name);
    return labelled(issue.number, names, sender, subscription);
  }
  if (event === 'issue_comment' && action === 'created') {
    const { issue, comment, sender } = Commenting.parse(payload);
    return issue.pull_request ? unwanted('comment on a pull request') : commented(issue.number, comment.body, sender);
  }
  if (event === 'pull_request' && (action === 'closed' || action === 'reopened')) {
    const pull = z.object({ pull_request: HubPull }).parse(payload).pull_request;
    return pullMoved(`${subscription.repository}#${pull.number}`, branchOf(pull), stateOf(pull), isFromFork(pull));
  }
  return unwanted(`${event} ${action}`.trim());
}

export const githubHook: Hook = {
  isAuthentic: (bytes, headers, secret) => isSigned(bytes, secret, headers.get('x-hub-signature-256'), 'sha256='),
  read: (payload, headers, subscription) =>
    read(headers.get('x-github-event') ?? '', ['labeled'], payload, subscription),
};

const giteaHeader = (headers: Headers, name: string) =>
  headers.get(`x-forgejo-${name}`) ?? headers.get(`x-gitea-${name}`);

export const giteaHook: Hook = {
  isAuthentic: (bytes, headers, secret) => isSigned(bytes, secret, giteaHeader(headers, 'signature')),
  read: (payload, headers, subscription) =>
    read(giteaHeader(headers, 'event') ?? '', ['opened', 'label_updated'], payload, subscription),
};
