import { sealBundle, type Bundle } from '@/lib/contracts/bundle';
import type { FrozenReproducer } from '@/lib/contracts/runner-protocol';
import { textOfReport } from '@/lib/domain/issues/report-text';
import type { LocalIssue } from '@/runner/local/local-issue';
import type { ProvenOption } from '@/runner/local/prove-option';
import { checklist } from '../checklist';
import { Failure } from '../failure';
import type { Checkout } from './checkout';
import type { LocalRunner } from './with-runner';

interface Proven {
  issue: LocalIssue;
  reproducer: FrozenReproducer;
  option: ProvenOption;
  waivers: Bundle['waivers'];
}

/** No other clone has the uncommitted changes, so a patch that was proven on them is proven on HEAD too. */
async function proveOnHead({ engine, session, snapshot, progress }: LocalRunner, checkout: Checkout, proven: Proven) {
  const { issue, reproducer, option, waivers } = proven;
  if (!checkout.head) throw new Failure('conflict', 'A bundle names a commit, and there is none here yet.');
  const { test } = await session.withWorkspace(async ({ config }) => config);
  const settings = { ...(checkout.home && { workdir: checkout.home }), ...(test && { test }) };
  progress.say('Proving it on HEAD too, for the bundle.');
  await snapshot.choose(checkout.head);
  const request = { ...option, reproducer, waived: waivers.map(({ key }) => key) };
  const proof = await engine.prove(session.withSettings(settings), issue, request);
  if (proof.verdict === 'passed') return { proof, settings };
  const why = 'The proof passes only with your uncommitted changes. Commit them, or leave out --bundle.';
  throw new Failure('conflict', `${why} Nothing was changed. On HEAD:\n${checklist(proof.checks)}`);
}

export async function makeBundle(runner: LocalRunner, checkout: Checkout, proven: Proven): Promise<string> {
  const { issue, reproducer, option, waivers } = proven;
  const { proof, settings } =
    runner.commit === checkout.head
      ? { proof: option.proof, settings: checkout.home ? { workdir: checkout.home } : {} }
      : await proveOnHead(runner, checkout, proven);
  return sealBundle({
    issue: { key: issue.key, title: issue.report.title, reportText: textOfReport(issue.report) },
    base: proof.commit,
    reproducer: { script: reproducer.script, failures: reproducer.failures, total: reproducer.total },
    title: option.title,
    patch: option.patch,
    stopgap: option.stopgap ?? undefined,
    settings,
    withheld: [],
    waivers: waivers.filter(({ key }) => proof.checks.some((check) => check.key === key && check.result === 'blocked')),
    provenAt: new Date().toISOString(),
    checks: proof.checks,
    runs: proof.runs.map(({ patch: _, ...run }) => run),
  });
}
