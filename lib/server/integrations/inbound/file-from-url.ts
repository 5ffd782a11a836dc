import { ApiError, RateLimited } from '@/lib/contracts/errors';
import type { IssueFromUrl } from '@/lib/contracts/integration-api';
import type { Issue } from '@/lib/contracts/issue';
import { isSameRepository, issueLabel, locateIssue, type ForgeIssue } from '@/lib/domain/integrations/forge-address';
import { count } from '@/lib/domain/text/words';
import type { Caller } from '@/lib/server/identity/caller';
import { fileFromSource } from '@/lib/server/issues/intake/file-from-source';
import { getIssue } from '@/lib/server/issues/view/get-issue';
import { asId, db, found } from '@/lib/server/platform/db';
import { LIVE_FORGES } from '@/lib/server/projects/forge-rows';
import type { Integration } from '../../generated/client';
import { connectForge, repositoryOf, forgeAt } from '../forges/connect';
import { hasStatus, ServiceFailure } from '../http/failure';
import { readForgeIssue, sourceOf } from './read-forge-issue';

const NOT_AN_ISSUE =
  'url must be the address of an issue on GitHub, GitLab, Gitea or Forgejo, such as https://github.com/acme/shop/issues/12.';

function refusalOf(error: unknown, at: ForgeIssue, anonymous: boolean): ApiError {
  if (!(error instanceof ServiceFailure)) throw error;
  const { waitSeconds, transient } = error.facts;
  const said = `${issueLabel(at)} could not be read. ${error.message}`;
  if (waitSeconds) return new RateLimited(`${said} Try again in ${count(waitSeconds, 'second')}.`, waitSeconds);
  const mayBePrivate = anonymous && hasStatus(error, 401, 403, 404);
  const advice = mayBePrivate ? ' If its repository is private, connect it under Settings, Integrations.' : '';
  return new ApiError(transient ? 'unavailable' : 'invalid', said + advice);
}

/** A token is used only on the repository that it was connected for, whatever else it could read. */
async function readFirst(candidates: ForgeIssue[], forges: Integration[]) {
  let refusal: ApiError | undefined;
  for (const at of candidates) {
    const connected = forges.find((forge) => isSameRepository(repositoryOf(forge), at));
    const anonymous = !connected;
    try {
      return { at, ...(await readForgeIssue(connected ? connectForge(connected) : forgeAt(at), at, { anonymous })) };
    } catch (error) {
      refusal ??= refusalOf(error, at, anonymous);
      if (error instanceof ServiceFailure && error.facts.transient) break;
    }
  }
  throw refusal ?? new ApiError('invalid', NOT_AN_ISSUE);
}

/** A member chose this report, so it may start at once. */
export async function fileFromUrl(caller: Caller, { url, ...choices }: IssueFromUrl): Promise<Issue> {
  const { teamId } = caller;
  const projectId = asId(choices.projectId, 'project');
  found(await db().project.findUnique({ where: { id: projectId, teamId }, select: { id: true } }), 'project');
  const forges = await db().integration.findMany({ where: { ...LIVE_FORGES, teamId }, orderBy: { id: 'asc' } });
  const { at, title, description } = await readFirst(locateIssue(url, forges.map(repositoryOf)), forges);
  const report = { ...choices, title, description };
  const { issueId } = await db().$transaction((tx) => fileFromSource(tx, caller, sourceOf(at), report));
  return getIssue(caller, issueId);
}
