import type { EarlierFix } from '@/lib/contracts/brief';
import type { Check, Proposal } from '@/lib/contracts/evidence';
import type { Findings } from '@/lib/contracts/local';
import { METHOD } from '@/lib/domain/defaults';
import { parsePatch } from '@/lib/domain/patch';
import { scopeOf } from '@/lib/domain/scope';
import { stopgapNotice } from '@/lib/domain/stopgap';
import { Blocked } from '../job/blocked';
import { toCheck } from '../engine/proof/checks';
import { briefFor, jobIssue, type LocalIssue } from './local-issue';
import { isInside } from '@/runner/git/is-inside';
import { prove, type Claim, type LocalProof } from './prove';
import type { Session } from './session';

export interface ProvenOption extends Pick<Proposal, 'title' | 'approach' | 'patch' | 'support' | 'stopgap'> {
  author: string;
  proof: LocalProof;
}

const KEPT_OF_OUTPUT = 4000;

const BUILTIN = 'Built-in investigator';

/**
 * The proof, and rp's one rule more: where `.rp.yml` names folders for tests, a fix changes a file in one. A person or an
 * agent can be sent back to write one. The built-in investigator has tried already, so its fix only gets a concern.
 */
export async function provePatch(
  session: Session,
  issue: LocalIssue,
  claim: Claim & { author: string },
): Promise<LocalProof> {
  const proof = await prove(session, issue, claim);
  const folders = await session.withWorkspace(async ({ config }) => config.testFolders ?? []);
  const tested = parsePatch(claim.patch).some(({ path }) => folders.some((folder) => isInside(path, folder)));
  if (folders.length === 0 || tested) return proof;
  const isExcused = claim.author === BUILTIN;
  const summary = `The patch changes no test in ${folders.join(' or ')}, which .rp.yml asks of every fix.`;
  const details = isExcused ? ['No new test there was seen to fail by this bug under the test command.'] : [];
  const check = toCheck('regression_test', {
    key: 'folder',
    result: isExcused ? 'concern' : 'blocked',
    summary,
    details,
  });
  const checks = proof.checks.toSpliced(proof.checks.findLastIndex(({ rule }) => rule === check.rule) + 1, 0, check);
  return { ...proof, checks, verdict: isExcused || claim.waived?.includes(check.key) ? proof.verdict : 'failed' };
}

function asEarlierFix({ title, author, patch, proof, stopgap }: ProvenOption, index: number): EarlierFix {
  const objection = ({ summary, details, runIds }: Check) => {
    const run = proof.runs.findLast(({ id, exitCode }) => runIds.includes(id) && exitCode !== 0);
    return {
      text: [summary, ...details].join('\n'),
      output: run?.output.slice(-KEPT_OF_OUTPUT).toWellFormed() ?? null,
    };
  };
  const objections = proof.checks.filter(({ result }) => result === 'failed' || result === 'blocked').map(objection);
  if (stopgap) objections.push({ text: stopgapNotice(stopgap), output: null });
  return { id: String(index), title, author, patch, proof: proof.verdict, objections };
}

const hasPassed = ({ proof }: ProvenOption) => proof.verdict === 'passed';
const isFullFix = (option: ProvenOption) => hasPassed(option) && !option.stopgap;
const isSupported = (option: ProvenOption) => isFullFix(option) && option.support !== null;

/**
 * The built-in investigator goes first, since it costs nothing. An agent is asked only while no fix has both a passed
 * proof and evidence beyond it, and learns from each proof that fails.
 */
export async function findFix(session: Session, issue: LocalIssue, findings: Findings, waived: string[]) {
  const { hypotheses, ...diagnosed } = findings;
  const { reproducer, diagnosis } = findings;
  const causeFile = diagnosis.confidence === 'low' ? null : (diagnosis.at?.file ?? null);
  const options: ProvenOption[] = [];
  const tried: string[] = [];

  async function offer(task: Parameters<Session['run']>[0], author: string, scope: string[] | null) {
    const { result } = await session.run(task);
    if (result.type !== 'proposed') throw new Error(`A search for a fix ended as "${result.type}".`);
    tried.push(result.tried);
    for (const proposal of result.proposals) {
      if (options.some(isSupported)) break;
      const proof = await provePatch(session, issue, { ...proposal, author, reproducer, causeFile, scope, waived });
      options.push({ ...proposal, author, proof });
    }
    return result.proposals.length;
  }

  const task = { ...diagnosed, issue: jobIssue(issue), maxOptions: session.agent ? 1 : METHOD.options };
  // While every option fails its proof, the search goes on to its next candidates.
  for (let round = 0; round < METHOD.failedFixes && !options.some(hasPassed); round++) {
    const ruledOut = options.map(({ patch }) => patch);
    if ((await offer({ ...task, kind: 'propose', ruledOut }, BUILTIN, null)) === 0) break;
  }
  try {
    for (let round = 0; round < METHOD.failedFixes && !options.some(isSupported); round++) {
      const brief = briefFor(session, issue, { hypotheses, fixes: options.map(asEarlierFix) });
      if (!brief) break;
      const [scope, revises] = [scopeOf(diagnosis), round > 0 ? String(options.length - 1) : null];
      if ((await offer({ ...task, kind: 'write', brief, scope, revises }, brief.agent.name, scope)) === 0) break;
    }
  } catch (error) {
    if (!(error instanceof Blocked && error.stop)) throw error;
    tried.push(error.message);
  }
  return { options, tried, best: options.find(isSupported) ?? options.find(isFullFix) ?? null };
}
