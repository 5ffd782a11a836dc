/** Accounts, members, invitations and the audit log. */
import { z } from 'zod';
import { ROLES } from '@/lib/domain/vocabulary';
import { Id, line, Timestamp } from './primitives';
import { FirstAccount } from './team';

export const { email: Email, password: Password } = FirstAccount.shape;
const LinkToken = z.string().max(2000).describe('From the link.');
const Role = z.enum(ROLES);

export const PROVIDERS = ['github', 'oidc'] as const;
export type Provider = (typeof PROVIDERS)[number];

export const SignInOptions = z.object({
  signUp: z.boolean().describe('Whether anyone may make an account.'),
  mail: z.boolean().describe('Whether this server sends mail.'),
  providers: z.array(z.object({ id: z.enum(PROVIDERS), name: z.string() })),
});
export type SignInOptions = z.infer<typeof SignInOptions>;

export const ByEmail = z.object({ email: Email });
export const Named = z.object({ name: line(100) });

export const NewAccount = z.object({ name: line(100), email: Email, password: Password });
export type NewAccount = z.infer<typeof NewAccount>;

export const SignUp = NewAccount.extend({
  teamName: line(100),
  token: LinkToken.optional().describe('From the mailed link. Required where the server sends mail.'),
});
export type SignUp = z.infer<typeof SignUp>;

export const ByLink = z.object({ token: LinkToken });
export const InvitedAccount = NewAccount.extend(ByLink.shape);
export const PasswordReset = ByLink.extend({ password: Password });

export const PasswordChange = z.object({
  current: z.string().max(200).describe('Empty for an account that has no password yet.'),
  password: Password,
});
export type PasswordChange = z.infer<typeof PasswordChange>;

export const Account = z.object({
  name: z.string(),
  email: z.string(),
  hasPassword: z.boolean(),
  providers: z.array(z.enum(PROVIDERS)).describe('Those that it can sign in with.'),
  teams: z.array(z.object({ id: Id, name: z.string(), role: Role })),
});
export type Account = z.infer<typeof Account>;

export const TeamMember = z.object({ id: Id, name: z.string(), email: z.string(), role: Role, joinedAt: Timestamp });
export type TeamMember = z.infer<typeof TeamMember>;

export const RoleChange = z.object({ role: Role });

export const INVITATION_DAYS = 7;

export const NewInvitation = z.object({
  role: Role,
  email: Email.optional().describe('Only this address can accept it. It is mailed where the server sends mail.'),
});
export type NewInvitation = z.infer<typeof NewInvitation>;

export const Invitation = z.object({
  id: Id,
  role: Role,
  email: z.string().nullable(),
  invitedBy: z.string(),
  expiresAt: Timestamp,
});
export type Invitation = z.infer<typeof Invitation>;

export const ServerSettings = z.object({
  openSignUp: z.boolean().describe('Anyone who reaches the server may make an account and a team.'),
  shareRunners: z.boolean().describe('The operator’s sandboxed runners also take other teams’ jobs.'),
});
export type ServerSettings = z.infer<typeof ServerSettings>;

export const AUDIT_AREAS = [
  'sign_ins',
  'members',
  'tokens',
  'runners',
  'projects',
  'agents',
  'settings',
  'approvals',
] as const;
export type AuditArea = (typeof AUDIT_AREAS)[number];

export const AuditEntry = z.object({
  id: Id,
  at: Timestamp,
  actor: z.string(),
  byToken: z.boolean(),
  area: z.enum(AUDIT_AREAS),
  action: z.string(),
  subject: z.string().nullable(),
  details: z.array(z.string()),
  address: z.string(),
});
export type AuditEntry = z.infer<typeof AuditEntry>;

/** Why a provider's word opened no account. */
export type ProviderRefusal = 'no_email' | 'unverified' | 'connect_first' | 'other_address' | 'closed' | 'taken';
