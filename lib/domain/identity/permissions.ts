import type { Role } from '../vocabulary';

const VIEWER = ['read'] as const;
const MEMBER = [...VIEWER, 'report', 'investigate', 'approve', 'automate'] as const;
const MAINTAINER = [...MEMBER, 'overrule', 'configure'] as const;
const OWNER = [...MAINTAINER, 'administer'] as const;

/** What a person can be allowed, and so what an API token can be limited to. */
export const SCOPES = OWNER;
export type Scope = (typeof SCOPES)[number];

/**
 * `automate` is making API tokens of one's own. `overrule` is waiving a block or letting a report past the gate.
 * `run` is taking jobs, which only runners do.
 */
export type Permission = Scope | 'run';

const GRANTS: Record<Role | 'runner', readonly Permission[]> = {
  viewer: VIEWER,
  member: MEMBER,
  maintainer: MAINTAINER,
  owner: OWNER,
  runner: ['run'],
};

export const can = (role: Role | 'runner', permission: Permission) => GRANTS[role].includes(permission);

/** A token's scopes only ever take away from the role of the person who made it. */
export const may = ({ role, scopes }: { role: Role | 'runner'; scopes?: readonly Scope[] }, permission: Permission) =>
  can(role, permission) && (!scopes || scopes.some((scope) => scope === permission));
