import { existsSync } from 'node:fs';
import path from 'node:path';
import { AppliedFix } from '@/lib/contracts/local';
import { commitParagraph, commitSubject } from '@/lib/domain/investigation/commit-text';
import { Failure } from '../failure';
import { findCheckout, requireRepository, type Checkout } from '../local/checkout';
import { git, pathsIn } from '../local/git';
import { findIssue, listIssues, readKept, reportOf, writeFiles, type IssueFolder } from '../local/issue-folder';
import { withRpExitCodes, rpCommand } from '../local/rp-command';
import { withSnapshot } from '../local/snapshot';
import { answer, note, oneLine } from '../output';

interface Waiting {
  issue: IssueFolder;
  fix: AppliedFix;
}

/** The fixes that were applied since the last commit. */
async function waitingFixes(checkout: Checkout): Promise<Waiting[]> {
  const all = listIssues(checkout).map(async (issue) => ({ issue, fix: await readKept(issue, 'fix', AppliedFix) }));
  return (await Promise.all(all)).filter((one): one is Waiting => one.fix?.head === checkout.head);
}

/** It cites a proof only for the very files that were proven. */
async function writeMessage(issues: IssueFolder[], fixes: Waiting[], tree: string, changed: string[]) {
  const titles = await Promise.all(issues.map(async (issue) => oneLine((await reportOf(issue)).title)));
  const subject = titles.length > 0 ? `Fix: ${titles.join('; ')}` : `Update ${oneLine(changed.join(', '))}`;
  const proven = fixes.find(({ fix }) => fix.tree === tree);
  const facts: AppliedFix['facts'] = proven ? [...proven.fix.facts, ['Proof', proven.fix.proof]] : [];
  const paragraphs = facts.map(([label, text]) => commitParagraph(label, oneLine(text)));
  return { message: [commitSubject(subject), ...paragraphs].join('\n\n'), proven: proven !== undefined };
}

async function commit(name: string | undefined, options: { json?: boolean; message?: string }): Promise<void> {
  const checkout = await findCheckout();
  requireRepository(checkout);
  const { top } = checkout;
  const fixes = await waitingFixes(checkout);
  const all = listIssues(checkout);
  const ofFixes = fixes.length > 0 ? fixes.map(({ issue }) => issue) : all.length === 1 ? all : [];
  const issues = name === undefined ? ofFixes : [findIssue(checkout, name)];

  // Unlike `git commit -a` alone, which would leave a new regression test behind.
  const written = fixes.flatMap(({ fix }) => fix.files).filter((file) => existsSync(path.join(top, file)));
  const tree = await withSnapshot(checkout, (snapshot) => snapshot.treeWith(written));
  const input = written.join('\0');
  if (input) await git(top, ['update-index', '--add', '-z', '--stdin'], { input: `${input}\0` });
  const status = await git(top, ['status', '--porcelain', '-z', '--no-renames', '--untracked-files=no']);
  const changed = pathsIn(status).map((entry) => entry.slice(3));
  if (changed.length === 0) throw new Failure('conflict', 'no tracked changes to commit');

  const { message, proven } = await writeMessage(issues, fixes, tree, changed);
  if (!proven && fixes.length > 0) note('The files have changed since the proof, so the message does not cite it.');
  const said = await git(top, ['commit', '--all', '--file=-'], { input: `${options.message ?? message}\n` });
  for (const { issue } of fixes) await writeFiles(issue, { fix: null });
  const sha = (await git(top, ['rev-parse', 'HEAD'])).trim();
  answer(options, { commit: sha, message: options.message ?? message, files: changed, proven }, said.trimEnd());
}

export const commitCommand = () =>
  rpCommand('commit')
    .description('commit the tracked changes and the fix’s new files, with the cause and the proof')
    .argument('[issue]', 'the issue that it fixes, if that is not plain')
    .option('-m, --message <text>', 'use this message')
    .action(withRpExitCodes(commit));
