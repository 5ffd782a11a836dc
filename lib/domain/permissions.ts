import type { Role } from './vocabulary';

const VIEWER = ['read'] as const;
const MEMBER = [...VIEWER, 'report', 'investigate', 'approve'] as const;
const MAINTAINER = [...MEMBER, 'overrule', 'configure'] as const;
const OWNER = [...MAINTAINER, 'administer'] as const;

/** `overrule` is waiving a block or letting a report past the gate. `run` is taking jobs, which only runners do. */
export type Permission = (typeof OWNER)[number] | 'run';

const GRANTS: Record<Role | 'runner', readonly Permission[]> = {
  viewer: VIEWER,
  member: MEMBER,
  maintainer: MAINTAINER,
  owner: OWNER,
  runner: ['run'],
};

export const can = (role: Role | 'runner', permission: Permission) => GRANTS[role].includes(permission);
