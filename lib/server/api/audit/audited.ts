import type { Endpoint } from '@/lib/contracts/endpoint';
import { ById } from '@/lib/contracts/primitives';
import { actorOf, audit } from '@/lib/server/identity/audit/record';
import type { Caller } from '@/lib/server/identity/caller';
import { db } from '@/lib/server/platform/db';
import { logFailure } from '@/lib/server/platform/log';
import { differences } from './differences';
import { SUBJECTS } from './subjects';

/** Everyday work on an issue has its trail. Every write that takes any other permission is audited. */
const UNAUDITED: Endpoint['permission'][] = ['read', 'report', 'investigate', 'run'];

/** Words for the log. A route that has none here is recorded by its summary. */
const ACTIONS: Partial<Record<string, string>> = {
  changeTeam: 'changed the team’s settings',
  renameTeam: 'renamed the team',
  changeServer: 'changed the server’s settings',
  invite: 'invited',
  revokeInvitation: 'revoked the invitation of',
  changeRole: 'changed the role of',
  removeMember: 'removed',
  createToken: 'made the token',
  revokeToken: 'revoked the token',
  revokeRunner: 'revoked the runner',
  allowUnconfined: 'allowed project code without a sandbox on the runner',
  forbidUnconfined: 'stopped allowing project code without a sandbox on the runner',
  createProject: 'added the project',
  changeProject: 'changed the project',
  requireLabels: 'changed the project',
  setPublicForm: 'changed the public form of',
  removeProject: 'removed the project',
  createSample: 'filed the sample bug',
  createAgent: 'added the agent',
  changeAgent: 'changed the agent',
  removeAgent: 'removed the agent',
  testAgent: 'tested the agent',
  createPlaybook: 'added the playbook',
  importPlaybook: 'imported the playbook',
  changePlaybook: 'changed the playbook',
  removePlaybook: 'removed the playbook',
  setRepositoryAccess: 'changed the repository access of',
  createIntegration: 'added the integration',
  changeIntegration: 'changed the integration',
  switchIntegration: 'changed the integration',
  renewIntegrationSecret: 'replaced the secret of the integration',
  removeIntegration: 'removed the integration',
  testIntegration: 'tested the integration',
  retryDelivery: 'retried a delivery of the integration',
  openPullRequests: 'asked for the pull request of',
  approve: 'approved a fix for',
  waiveCheck: 'waived a block on',
};

export const isAudited = ({ method, permission }: Endpoint) => method !== 'GET' && !UNAUDITED.includes(permission);

interface Request {
  name: string;
  endpoint: Endpoint;
  caller: Caller;
  params: unknown;
  address: string;
}

async function actorFor({ name, email, makerId }: Caller) {
  if (email) return actorOf({ name, email });
  const maker = makerId ? await db().user.findUnique({ where: { id: makerId } }) : null;
  return { actor: maker ? `${name} (${maker.email})` : name, byToken: true };
}

/** Does a route's work and records it. The log is written from the rows before and after, and never from the request. */
export async function audited({ name, endpoint, caller, params, address }: Request, work: () => unknown) {
  const { teamId } = caller;
  const subject = SUBJECTS[endpoint.path.split('/')[3] ?? ''];
  const read = async (holder: unknown) => {
    const id = subject?.single ? teamId : ById.safeParse(holder).data?.id;
    return subject && id ? subject.read({ id, teamId }) : null;
  };
  const before = await read(params);
  const output = await work();
  try {
    const after = await read(params ?? output);
    await audit(db(), teamId, {
      ...(await actorFor(caller)),
      area: subject?.area ?? 'settings',
      action: ACTIONS[name] ?? `used “${endpoint.summary}”${before?.name ? ' on' : ''}`,
      subject: (before ?? after)?.name,
      details: differences(before, after),
      address,
    });
  } catch (error) {
    // The change is made, so its caller must not be told that it failed.
    logFailure(`${name} by ${caller.name} was not written to the audit log`, error);
  }
  return output;
}
