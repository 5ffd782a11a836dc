/** The sections about how an issue ended, and what happened since. */
import type { Issue } from '@/lib/contracts/issue';
import type { Hotfix, Standing } from '@/lib/contracts/standing';
import { stopgapNotice } from '@/lib/domain/investigation/stopgap';
import { bullets, code, facts, named, numbered, section, sentences, shortSha, subsection, text } from './blocks';
import { warning, when } from './blocks';
import { approvalLine, checks } from './fix-sections';
import { fixLine } from './sections';

const turnedBy = ({ commit, head }: NonNullable<Standing['resolution']>) =>
  commit ? `since ${shortSha(commit.sha)} “${commit.subject}”` : `at ${shortSha(head)}`;

export const nextStepLine = ({ nextStep }: Issue) => sentences(`${nextStep.headline}.`, nextStep.detail);

function withoutAFix(issue: Issue): string {
  const { status, nextStep } = issue;
  if (status === 'resolved') return 'The bug is gone from the default branch, with no fix from this issue.';
  if (status === 'fixing') return 'The approved fix is on its way to its branch.';
  if (status !== 'closed' && status !== 'deferred') return `Not fixed yet. Next: ${nextStepLine(issue)}`;
  return sentences(`${named(status)} without a fix.`, nextStep.detail && `The reason given: ${nextStep.detail}`);
}

function inProduction({ hotfix }: Issue): string | undefined {
  const check = hotfix?.targets.find(({ target }) => target === 'production');
  if (!check) return undefined;
  if (check.bug === 'unknown' || !check.head) return 'No run shows the bug gone there.';
  return `The reproducer ${check.bug === 'gone' ? 'passes' : 'still fails'} at ${shortSha(check.head)}.`;
}

export function resolution(issue: Issue) {
  const { fix, resolution: turn, lastCheck, status, nextStep } = issue;
  const approved = issue.options.find(({ approval }) => approval);
  const stillThere = lastCheck?.reading === 'present' && `The reproducer still fails at ${shortSha(lastCheck.head)}.`;
  return section('Resolution', [
    text(fix ? `${approved ? `“${approved.title}”` : 'The fix'} is pushed as ${fixLine(issue)}.` : withoutAFix(issue)),
    warning(stopgapNotice(approved?.stopgap)),
    facts(
      ['Approved', approved && approvalLine(approved)],
      ['Default branch', turn ? `The reproducer passes ${turnedBy(turn)}, seen ${when(turn.at)}.` : stillThere],
      ['Production', inProduction(issue)],
      ['Closed', fix && status === 'closed' && nextStep.detail],
    ),
  ]);
}

const PORTS: Record<NonNullable<Hotfix['port']>['state'], string | null> = {
  none: null,
  due: 'Its proof there is still to run.',
  proven: 'It passed its proof there, and is still to be pushed.',
  pushed: null,
  needless: 'The bug is not there, so it needs no fix.',
  failed: 'The patch conflicts or fails its proof there, so that branch needs a patch by hand.',
  blocked: 'The patch could not be taken there.',
};

const FULL_SUITES = { none: null, due: 'Still running', passed: 'Passed', failed: 'Failed', blocked: 'Could not run' };

export function hotfix(issue: Issue) {
  if (!issue.hotfix) return null;
  const { productionRef, needsWord, port, rollback, watchUntil } = issue.hotfix;
  const fullSuite = issue.options.find(({ approval }) => approval)?.fullSuite;
  const ported = port?.commit && port.branch && `${shortSha(port.commit)} on ${code(port.branch)}`;
  return section('Hotfix', [
    facts(
      ['Branched from', productionRef ? code(productionRef) : 'The default branch'],
      ['For production', fixLine(issue)],
      ['For the default branch', ported || (port && PORTS[port.state])],
      ['Full suite', fullSuite && FULL_SUITES[fullSuite.state]],
      ['Needs a person’s word', needsWord],
      ['Watched until', watchUntil && when(watchUntil)],
    ),
    subsection('Proof on the default branch', checks(port?.checks ?? [])),
    subsection(
      'Rollback plan',
      numbered(rollback.map(({ text, command }) => sentences(text, command && code(command)))),
    ),
  ]);
}

export const regressions = (issue: Issue) =>
  section('Regressions', [
    bullets(
      issue.regressions.map((regression) => [
        when(regression.at),
        sentences(
          `The reproducer fails again ${turnedBy(regression)}.`,
          regression.earlierCause && `The cause before: ${regression.earlierCause}`,
          regression.earlierFix &&
            `The fix before: ${shortSha(regression.earlierFix.commit)} on ${code(regression.earlierFix.branch)}.`,
        ),
      ]),
    ),
  ]);

export function duplicates({ duplicateOf, duplicates: others }: Issue) {
  const linked = ({ key, title, proven }: Issue['duplicates'][number]) =>
    `${key} “${title}” (${proven ? 'proven: one fix turns both reproducers green' : 'by a person’s word'})`;
  return section('Duplicates', [
    facts(
      ['This one repeats', duplicateOf && linked(duplicateOf)],
      ...others.map((other) => ['Repeated by', linked(other)] as const),
    ),
  ]);
}
