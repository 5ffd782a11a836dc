import { LIMITS } from '@/lib/domain/defaults';
import { issueLabel, issueUrl, type ForgeIssue } from '@/lib/domain/integrations/forge-address';
import { COMMAND } from '@/lib/domain/integrations/kinds';
import { oneLine, shorten } from '@/lib/domain/text/clip';
import { paragraphs } from '@/lib/domain/text/words';
import { inline } from '@/lib/server/history/documents/markdown';
import type { IssueSource } from '@/lib/server/issues/intake/file-from-source';
import type { Forge, Post } from '../forges/forge';
import { isMarked } from '../forges/marker';
import { hasStatus, ServiceFailure } from '../http/failure';

export const sourceOf = (at: ForgeIssue): IssueSource => ({
  kind: at.kind,
  key: issueUrl(at).toLowerCase(),
  label: issueLabel(at),
  url: issueUrl(at),
});

const saysSomething = ({ body }: Post) => !['', COMMAND].includes(body.trim().toLowerCase()) && !isMarked(body);

/** The comments belong to the report's text, since the steps that show a bug are as often in one of them. */
export async function readForgeIssue(forge: Forge, at: ForgeIssue, { anonymous = false } = {}) {
  const issue = await forge.readIssue(at.number);
  if (issue.isPull) throw new ServiceFailure(`${issueLabel(at)} is a pull request, not an issue.`);
  const comments = await forge.listComments(at.number).then(
    (posts) =>
      posts.filter(saysSomething).map(({ author, body }) => `---\n\n**${inline(author)} commented:**\n\n${body}`),
    (error: unknown) => {
      // GitLab shows the public an issue, but gives its comments only to a token.
      if (anonymous && hasStatus(error, 401)) return ['---\n\n_Its comments can be read only with a token._'];
      throw error;
    },
  );
  const text = paragraphs(issue.body, ...comments).replace(/\r\n?/g, '\n');
  const cut = `\n\n_The rest is past the limit for a report. It is at ${issueUrl(at)}._`;
  return {
    author: issue.author,
    title: shorten(oneLine(issue.title), LIMITS.title) || issueLabel(at),
    description: text.length > LIMITS.text ? shorten(text, LIMITS.text - cut.length) + cut : text,
  };
}
