import type { Viewer } from '@/lib/contracts/team';
import type { Scope } from '@/lib/domain/identity/permissions';
import type { Role } from '@/lib/domain/vocabulary';

/** Who makes a request. Every operation takes one, and scopes its queries to `teamId`. */
export interface Caller {
  teamId: string;
  teamName: string;
  /** Only the operator's own team may name repositories by a local path. */
  operator: boolean;
  role: Role | 'runner';
  /** What a token is limited to. Ask `may`, and not the role alone. */
  scopes?: Scope[];
  tokenId?: string;
  /** The person who made the token. */
  makerId?: string | null;
  /** Null for a token. */
  userId: string | null;
  name: string;
  email: string | null;
}

/** The person who acts, themselves or through a token of theirs. */
export const personBehind = ({ userId, makerId }: Caller) => userId ?? makerId ?? null;

export const viewerOf = ({ userId, name, email, role, teamId, teamName, operator }: Caller): Viewer => ({
  userId,
  name,
  email,
  role: role === 'runner' ? 'viewer' : role,
  team: { id: teamId, name: teamName, localRepositories: operator },
});
