/** The routes of accounts, members, runners and the audit log. */
import { z } from 'zod';
import { create, get, patch, post, put, remove } from './endpoint';
import { ById, Created, list, page, PageQuery } from './primitives';
import * as People from './team-people';
import { ProjectLabels, Queue, RequiredLabels } from './team-runners';

const Joined = z.object({ teamId: ById.shape.id });

const entrance = {
  getSignInOptions: get('public', '/api/v1/sign-in', 'The ways to sign in and up', { reply: People.SignInOptions }),
  requestSignUp: post('public', '/api/v1/sign-up/link', 'Have a sign-up link mailed', { body: People.ByEmail }),
  signUp: create('public', '/api/v1/sign-up', 'Make an account and its team, where sign-up is open', {
    body: People.SignUp,
    reply: Joined,
  }),
  signUpInvited: create('public', '/api/v1/sign-up/invited', 'Make an account by accepting an invitation', {
    body: People.InvitedAccount,
    reply: Joined,
  }),
  requestReset: post('public', '/api/v1/password-reset/link', 'Have a reset link mailed, if there is such an account', {
    body: People.ByEmail,
  }),
  resetPassword: post('public', '/api/v1/password-reset', 'Set a new password by a reset link', {
    body: People.PasswordReset,
    reply: z.object({ email: z.string() }),
  }),
};

const account = {
  getAccount: get('account', '/api/v1/account', 'One’s account and its teams', { reply: People.Account }),
  renameAccount: patch('account', '/api/v1/account', 'Change one’s name', { body: People.Named }),
  changePassword: put('account', '/api/v1/account/password', 'Change one’s password, which ends one’s other sessions', {
    body: People.PasswordChange,
  }),
  disconnectProvider: remove('account', '/api/v1/account/providers/{provider}', 'Stop signing in through a provider', {
    params: z.object({ provider: z.enum(People.PROVIDERS) }),
  }),
  createTeam: create('account', '/api/v1/account/teams', 'Make a team, as its owner', {
    body: People.Named,
    reply: Created,
  }),
  acceptInvitation: post('account', '/api/v1/account/invitations', 'Join a team', {
    body: People.ByLink,
    reply: Joined,
  }),
  leaveTeam: remove('account', '/api/v1/account/teams/{id}', 'Leave a team'),
};

const people = {
  renameTeam: put('administer', '/api/v1/team/name', 'Rename the team', { body: People.Named }),
  listMembers: get('read', '/api/v1/members', 'The people of the team', { reply: list(People.TeamMember) }),
  changeRole: patch('administer', '/api/v1/members/{id}', 'Change a member’s role', { body: People.RoleChange }),
  removeMember: remove('administer', '/api/v1/members/{id}', 'Remove a member, with their API tokens'),
  listInvitations: get('administer', '/api/v1/invitations', 'The invitations that are open', {
    reply: list(People.Invitation),
  }),
  invite: create('administer', '/api/v1/invitations', 'Invite one person', {
    body: People.NewInvitation,
    reply: Created.extend({ link: z.string().nullable().describe('Shown only here. Null if it was mailed.') }),
  }),
  revokeInvitation: remove('administer', '/api/v1/invitations/{id}', 'Revoke an invitation'),
  listAudit: get('administer', '/api/v1/audit', 'The audit log, newest first', {
    query: PageQuery.extend({ area: z.enum(People.AUDIT_AREAS).optional() }),
    reply: page(People.AuditEntry),
  }),
  getServer: get('administer', '/api/v1/server', 'The server’s settings, for the operator’s team', {
    reply: People.ServerSettings,
  }),
  changeServer: patch('administer', '/api/v1/server', 'Change the server’s settings, as the operator’s team', {
    body: People.ServerSettings.partial(),
    reply: People.ServerSettings,
  }),
};

const runners = {
  getQueue: get('read', '/api/v1/queue', 'The jobs that wait for a runner', { reply: Queue }),
  revokeRunner: remove('administer', '/api/v1/runners/{id}', 'Remove a runner and revoke its token'),
  allowUnconfined: put(
    'administer',
    '/api/v1/runners/{id}/unconfined',
    'Let a runner that has no sandbox run projects’ code with its own rights',
  ),
  forbidUnconfined: remove(
    'administer',
    '/api/v1/runners/{id}/unconfined',
    'Withdraw that, and take the runner’s jobs back',
  ),
  listRequiredLabels: get('read', '/api/v1/runner-labels', 'The labels that each project requires of a runner', {
    reply: list(ProjectLabels),
  }),
  requireLabels: put(
    'configure',
    '/api/v1/projects/{id}/runner-labels',
    'Give a project’s jobs only to runners with all of these labels',
    { body: RequiredLabels },
  ),
};

export const teamApi = { ...entrance, ...account, ...people, ...runners };
