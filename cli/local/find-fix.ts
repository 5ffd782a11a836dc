import { Findings } from '@/lib/contracts/local';
import { showsTheBug } from '@/lib/domain/investigation/reproduction';
import type { Investigation } from '@/runner/local/investigate';
import type { LocalIssue } from '@/runner/local/local-issue';
import { Failure } from '../failure';
import { describeReproduction, excerpt } from './explanation';
import { readKept, writeFiles, type IssueFolder } from './issue-folder';
import type { LocalRunner } from './with-runner';

interface Request {
  folder: IssueFolder;
  issue: LocalIssue;
  script: string;
  /** A person's own, in place of a search. */
  patch: string | null;
  waived: string[];
  /** Whether a stopgap will do if there is no full fix. */
  stopgap: boolean;
}

async function reproduceAgain({ engine }: LocalRunner, investigation: Investigation, { script, patch }: Request) {
  const found = await engine.reproduce(investigation, script);
  if ('tried' in found) throw new Failure('no', found.tried);
  if (showsTheBug(found.verdict)) return found.reproducer;
  const why =
    found.verdict === 'broken'
      ? `\n${excerpt(found.reproducer.output)}`
      : ` There is nothing to fix.${patch ? ' If the patch is in the working tree already, stash it first.' : ''}`;
  throw new Failure('no', describeReproduction(found) + why);
}

/** Reproduces the bug, and proves the person's patch or those that the investigators find. Changes no source file. */
export async function findFix(runner: LocalRunner, request: Request) {
  const { engine, session, commit } = runner;
  const { folder, issue, script, patch, waived } = request;
  const kept = await readKept(folder, 'findings', Findings);
  const earlier = kept?.reproducer.script === script ? kept : null;
  let findings = earlier?.reproducer.commit === commit ? earlier : null;
  const investigation = engine.openInvestigation(session, issue, findings);
  const reproducer = findings?.reproducer ?? (await reproduceAgain(runner, investigation, request));
  // The test that was written from the report says more than can be read back from its script.
  reproducer.regressionTest ??= earlier?.reproducer.regressionTest ?? null;

  if (patch !== null) {
    const option = await engine.provePatch(investigation, patch, {
      reproducer,
      diagnosis: findings?.diagnosis,
      waived,
    });
    return {
      reproducer,
      findings,
      options: [option],
      tried: [],
      best: option.proof.verdict === 'passed' ? option : null,
    };
  }
  if (!findings) {
    findings = await engine.diagnose(investigation, reproducer);
    await writeFiles(folder, { findings: `${JSON.stringify(findings, null, 2)}\n` });
  }
  const found = await engine.findFix(investigation, findings, waived);
  const lastResort = request.stopgap ? found.options.find(({ proof }) => proof.verdict === 'passed') : undefined;
  return { reproducer, findings, ...found, best: found.best ?? lastResort ?? null };
}
