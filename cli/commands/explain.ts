import { AppliedFix } from '@/lib/contracts/local';
import { paragraphs } from '@/lib/domain/text/words';
import { Failure } from '../failure';
import { findCheckout } from '../local/checkout';
import { fileOf, findIssue, readFile, readKept, readProse } from '../local/issue-folder';
import { withRpExitCodes, rpCommand } from '../local/rp-command';
import { answer } from '../output';

async function explain(name: string | undefined, options: { json?: boolean }): Promise<void> {
  const issue = findIssue(await findCheckout(), name);
  const { source, summary, explanation } = await readProse(issue);
  if (!summary && !explanation) throw new Failure('notFound', `missing explanation ${fileOf(issue, 'explanation')}`);
  const status = (await readFile(issue, 'status'))?.trim() ?? null;
  const applied = await readKept(issue, 'fix', AppliedFix);
  const stopgap = applied?.facts.find(([label]) => label === 'Stopgap')?.[1] ?? null;
  const parts = [
    `Issue: ${issue.slug}`,
    summary && `Summary:\n${summary}`,
    explanation && `Explanation:\n${explanation}`,
    stopgap && `The change that was applied is only a stopgap:\n${stopgap}`,
  ];
  answer(options, { issue: issue.slug, status, source, summary, explanation, stopgap }, paragraphs(...parts));
}

export const explainCommand = () =>
  rpCommand('explain')
    .description('print what is known about an issue')
    .argument('[issue]', 'its name in .rp/issues, if there are several')
    .action(withRpExitCodes(explain));
