import { parsePatch } from '../patch';

const STATEFUL = /(?:^|\/)(?:migrations?|migrate|schema)\b|\.sql$/i;

interface Shipped {
  patch: string;
  /** The commit that it was proven on, which is the last one without it. */
  base: string;
  commit: string | null;
  /** The project's own words. */
  procedure: string | null;
}

/** How to take a hotfix back. Commands hold only commit ids, so they are safe to paste. */
export function rollbackPlan({ patch, base, commit, procedure }: Shipped): { text: string; command: string | null }[] {
  const stateful = parsePatch(patch).flatMap(({ path }) => (STATEFUL.test(path) ? [path] : []));
  const steps = [
    procedure && { text: procedure },
    {
      text: `Deploy ${base.slice(0, 12)} again, the last commit without the hotfix. The bug comes back with it.`,
      command: `git checkout ${base}`,
    },
    stateful.length > 0 && { text: `Going back does not undo what these did to stored data: ${stateful.join(', ')}.` },
    commit
      ? { text: 'Revert the hotfix on each branch that it was merged into.', command: `git revert ${commit}` }
      : { text: 'Revert the hotfix’s commit on each branch that it was merged into.' },
  ];
  return steps.flatMap((step) => (step ? [{ command: null, ...step }] : []));
}
