import type { Viewer } from '@/lib/contracts/team';
import type { Role } from '@/lib/domain/vocabulary';

/** Who makes a request. Every operation takes one, and scopes its queries to `teamId`. */
export interface Caller {
  teamId: string;
  teamName: string;
  /** Only the operator's own team may name repositories by a local path. */
  operator: boolean;
  role: Role | 'runner';
  /** Null for a token. */
  userId: string | null;
  name: string;
  email: string | null;
}

export const viewerOf = ({ userId, name, email, role, teamId, teamName, operator }: Caller): Viewer => ({
  userId,
  name,
  email,
  role: role === 'runner' ? 'viewer' : role,
  team: { id: teamId, name: teamName, localRepositories: operator },
});
