import { teamApi } from '@/lib/contracts/team-api';
import { disconnectProvider, getAccount, renameAccount } from '@/lib/server/identity/accounts/own-account';
import { changePassword, requestReset, resetPassword } from '@/lib/server/identity/accounts/passwords';
import { requestSignUp, signInOptions, signUp, signUpInvited } from '@/lib/server/identity/accounts/sign-up';
import { listAudit } from '@/lib/server/identity/audit/list-audit';
import { acceptInvitation } from '@/lib/server/identity/teams/accept-invitation';
import { createTeam } from '@/lib/server/identity/teams/create-team';
import { invite, listInvitations, revokeInvitation } from '@/lib/server/identity/teams/invitations';
import { changeRole, leaveTeam, listMembers, removeMember } from '@/lib/server/identity/teams/members';
import { changeServer, getServer } from '@/lib/server/identity/teams/server-settings';
import { renameTeam } from '@/lib/server/identity/teams/team-settings';
import { allowUnconfined, forbidUnconfined } from '@/lib/server/runners/allow-unconfined';
import { listRequiredLabels, requireLabels, revokeRunner } from '@/lib/server/runners/manage-runners';
import { getQueue } from '@/lib/server/runners/waiting-jobs';
import { routesOf } from '../http/route';
import { done, listed } from './replies';

export const teamRoutes = routesOf(teamApi, {
  getSignInOptions: signInOptions,
  requestSignUp: ({ body, address }) => done(requestSignUp(body.email, address)),
  signUp: ({ body, address }) => signUp(body, address),
  signUpInvited: ({ body, address }) => signUpInvited(body, address),
  requestReset: ({ body, address }) => done(requestReset(body.email, address)),
  resetPassword: ({ body, address }) => resetPassword(body, address),

  getAccount: ({ caller }) => getAccount(caller),
  renameAccount: ({ caller, body, address }) => done(renameAccount(caller, body.name, address)),
  changePassword: ({ caller, body, address }) => done(changePassword(caller, body, address)),
  disconnectProvider: ({ caller, params, address }) => done(disconnectProvider(caller, params.provider, address)),
  createTeam: ({ caller, body, address }) => createTeam(caller, body.name, address),
  acceptInvitation: ({ caller, body, address }) => acceptInvitation(caller, body.token, address),
  leaveTeam: ({ caller, params, address }) => done(leaveTeam(caller, params.id, address)),

  renameTeam: ({ caller, body }) => done(renameTeam(caller, body.name)),
  listMembers: ({ caller }) => listed(listMembers(caller)),
  changeRole: ({ caller, params, body }) => done(changeRole(caller, params.id, body.role)),
  removeMember: ({ caller, params }) => done(removeMember(caller, params.id)),
  listInvitations: ({ caller }) => listed(listInvitations(caller)),
  invite: ({ caller, body }) => invite(caller, body),
  revokeInvitation: ({ caller, params }) => done(revokeInvitation(caller, params.id)),
  listAudit: ({ caller, query }) => listAudit(caller, query),
  getServer: ({ caller }) => getServer(caller),
  changeServer: ({ caller, body }) => changeServer(caller, body),

  getQueue: ({ caller }) => getQueue(caller),
  allowUnconfined: ({ caller, params }) => done(allowUnconfined(caller, params.id)),
  forbidUnconfined: ({ caller, params }) => done(forbidUnconfined(caller, params.id)),
  revokeRunner: ({ caller, params }) => done(revokeRunner(caller, params.id)),
  listRequiredLabels: ({ caller }) => listed(listRequiredLabels(caller)),
  requireLabels: ({ caller, params, body }) => done(requireLabels(caller, params.id, body.labels)),
});
