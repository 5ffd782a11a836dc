/** Each tab stays in the team that it was opened in, whichever team another tab goes to. */
import { TEAM_COOKIE, TEAM_HEADER } from '@/lib/contracts/team';

const YEAR_SECONDS = 365 * 24 * 60 * 60;

/** The team that this page shows. Empty outside the pages of a team. */
export const tabTeam = () =>
  globalThis.document?.querySelector<HTMLMetaElement>(`meta[name=${TEAM_HEADER}]`)?.content ?? '';

export const teamHeader = (): Record<string, string> => (tabTeam() ? { [TEAM_HEADER]: tabTeam() } : {});

/** The cookie decides only what cannot name a team: the next page load, and downloads. */
export function rememberTeam(id: string) {
  document.cookie = `${TEAM_COOKIE}=${id}; path=/; max-age=${YEAR_SECONDS}; samesite=lax`;
}

export const teamPath = (id: string) => `/?team=${id}`;

/** A full page load, which leaves nothing of the previous team in memory. */
export const openTeam = (id: string) => location.assign(teamPath(id));
