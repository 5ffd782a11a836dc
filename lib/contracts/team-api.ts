/** The routes of accounts, members, runners and the audit log. */
import { z } from 'zod';
import { read, type Endpoint } from './endpoint';
import { ById, Created, Done, list, page, PageQuery } from './primitives';
import * as People from './team-people';
import { ProjectLabels, Queue, RequiredLabels } from './team-runners';

const anyone = { method: 'POST', permission: 'public', reply: Done } as const;
const own = { method: 'POST', permission: 'account', reply: Done } as const;
const owners = { method: 'GET', permission: 'administer', reply: Done } as const;
const Joined = z.object({ teamId: ById.shape.id });

const entrance = {
  getSignInOptions: {
    ...anyone,
    method: 'GET',
    path: '/api/v1/sign-in',
    summary: 'The ways to sign in and up',
    reply: People.SignInOptions,
  },
  requestSignUp: {
    ...anyone,
    path: '/api/v1/sign-up/link',
    summary: 'Have a sign-up link mailed',
    body: People.ByEmail,
  },
  signUp: {
    ...anyone,
    path: '/api/v1/sign-up',
    summary: 'Make an account and its team, where sign-up is open',
    body: People.SignUp,
    status: 201,
    reply: Joined,
  },
  signUpInvited: {
    ...anyone,
    path: '/api/v1/sign-up/invited',
    summary: 'Make an account by accepting an invitation',
    body: People.InvitedAccount,
    status: 201,
    reply: Joined,
  },
  requestReset: {
    ...anyone,
    path: '/api/v1/password-reset/link',
    summary: 'Have a reset link mailed, if there is such an account',
    body: People.ByEmail,
  },
  resetPassword: {
    ...anyone,
    path: '/api/v1/password-reset',
    summary: 'Set a new password by a reset link',
    body: People.PasswordReset,
    reply: z.object({ email: z.string() }),
  },
} as const satisfies Record<string, Endpoint>;

const account = {
  getAccount: {
    ...own,
    method: 'GET',
    path: '/api/v1/account',
    summary: 'One’s account and its teams',
    reply: People.Account,
  },
  renameAccount: { ...own, method: 'PATCH', path: '/api/v1/account', summary: 'Change one’s name', body: People.Named },
  changePassword: {
    ...own,
    method: 'PUT',
    path: '/api/v1/account/password',
    summary: 'Change one’s password, which ends one’s other sessions',
    body: People.PasswordChange,
  },
  disconnectProvider: {
    ...own,
    method: 'DELETE',
    path: '/api/v1/account/providers/{provider}',
    summary: 'Stop signing in through a provider',
    params: z.object({ provider: z.enum(People.PROVIDERS) }),
  },
  createTeam: {
    ...own,
    path: '/api/v1/account/teams',
    summary: 'Make a team, as its owner',
    body: People.Named,
    status: 201,
    reply: Created,
  },
  acceptInvitation: {
    ...own,
    path: '/api/v1/account/invitations',
    summary: 'Join a team',
    body: People.ByLink,
    reply: Joined,
  },
  leaveTeam: { ...own, method: 'DELETE', path: '/api/v1/account/teams/{id}', summary: 'Leave a team', params: ById },
} as const satisfies Record<string, Endpoint>;

const onMember = { ...owners, path: '/api/v1/members/{id}', params: ById } as const;

const people = {
  renameTeam: { ...owners, method: 'PUT', path: '/api/v1/team/name', summary: 'Rename the team', body: People.Named },
  listMembers: { ...read, path: '/api/v1/members', summary: 'The people of the team', reply: list(People.TeamMember) },
  changeRole: { ...onMember, method: 'PATCH', summary: 'Change a member’s role', body: People.RoleChange },
  removeMember: { ...onMember, method: 'DELETE', summary: 'Remove a member, with their API tokens' },
  listInvitations: {
    ...owners,
    path: '/api/v1/invitations',
    summary: 'The invitations that are open',
    reply: list(People.Invitation),
  },
  invite: {
    ...owners,
    method: 'POST',
    path: '/api/v1/invitations',
    summary: 'Invite one person',
    body: People.NewInvitation,
    status: 201,
    reply: Created.extend({ link: z.string().nullable().describe('Shown only here. Null if it was mailed.') }),
  },
  revokeInvitation: {
    ...owners,
    method: 'DELETE',
    path: '/api/v1/invitations/{id}',
    summary: 'Revoke an invitation',
    params: ById,
  },
  listAudit: {
    ...owners,
    path: '/api/v1/audit',
    summary: 'The audit log, newest first',
    query: PageQuery.extend({ area: z.enum(People.AUDIT_AREAS).optional() }),
    reply: page(People.AuditEntry),
  },
  getServer: {
    ...owners,
    path: '/api/v1/server',
    summary: 'The server’s settings, for the operator’s team',
    reply: People.ServerSettings,
  },
  changeServer: {
    ...owners,
    method: 'PATCH',
    path: '/api/v1/server',
    summary: 'Change the server’s settings, as the operator’s team',
    body: People.ServerSettings.partial(),
    reply: People.ServerSettings,
  },
} as const satisfies Record<string, Endpoint>;

const runners = {
  getQueue: { ...read, path: '/api/v1/queue', summary: 'The jobs that wait for a runner', reply: Queue },
  revokeRunner: {
    ...owners,
    method: 'DELETE',
    path: '/api/v1/runners/{id}',
    summary: 'Remove a runner and revoke its token',
    params: ById,
  },
  allowUnconfined: {
    ...owners,
    method: 'PUT',
    path: '/api/v1/runners/{id}/unconfined',
    summary: 'Let a runner that has no sandbox run projects’ code with its own rights',
    params: ById,
  },
  forbidUnconfined: {
    ...owners,
    method: 'DELETE',
    path: '/api/v1/runners/{id}/unconfined',
    summary: 'Withdraw that, and take the runner’s jobs back',
    params: ById,
  },
  listRequiredLabels: {
    ...read,
    path: '/api/v1/runner-labels',
    summary: 'The labels that each project requires of a runner',
    reply: list(ProjectLabels),
  },
  requireLabels: {
    method: 'PUT',
    path: '/api/v1/projects/{id}/runner-labels',
    summary: 'Give a project’s jobs only to runners with all of these labels',
    permission: 'configure',
    params: ById,
    body: RequiredLabels,
    reply: Done,
  },
} as const satisfies Record<string, Endpoint>;

export const teamApi = { ...entrance, ...account, ...people, ...runners };
