import type { Bundle } from '@/lib/contracts/bundle';
import { summarizeProof } from '@/lib/domain/investigation/proof';
import { overstatements } from '@/lib/domain/investigation/replay';
import { passesNeeded } from '@/lib/domain/investigation/reproduction';
import { Blocked } from '../job/blocked';
import { splitBundleSettings } from './bundle-settings';
import { sha256 } from './local-issue';
import { observe } from './observe';
import { prove, type LocalProof } from './prove';
import type { Session } from './session';

export interface Trust {
  settings: boolean;
  waivers: boolean;
}

export interface Replay {
  /** Why the bundle does not hold. Empty if it does. */
  problems: string[];
  settings: ReturnType<typeof splitBundleSettings>;
  /** Null if it did not come to a proof. */
  proof: LocalProof | null;
}

/** How often the bug shows decides how many passes count as a cure, so the bundle's word on it can only ask for more. */
async function proveAgain(session: Session, bundle: Bundle, waived: string[]): Promise<LocalProof> {
  const { issue, base, reproducer: recorded, title, patch } = bundle;
  const seen = await observe(session, { script: recorded.script, reportText: issue.reportText });
  const { failures, total } = seen.failures > 0 && passesNeeded(seen) > passesNeeded(recorded) ? seen : recorded;
  const frozen = { hash: sha256(recorded.script), author: 'person', regressionTest: null } as const;
  const failure = { output: seen.stdout + seen.stderr, identity: seen.identity };
  const reproducer = { ...frozen, ...failure, script: recorded.script, commit: base, failures, total };
  const report = { title: issue.title, description: issue.reportText, answers: [] };
  return prove(session, { key: issue.key, report }, { reproducer, title, patch, waived });
}

/** Runs a bundle's whole proof again. Nothing that it records counts unless these runs show it too. */
export async function replay(session: Session, bundle: Bundle, trust: Trust): Promise<Replay> {
  const own = await session.withWorkspace(async ({ config }) => config);
  const settings = splitBundleSettings(own, bundle.settings, trust.settings);
  const waived = bundle.waivers.map(({ key }) => key);
  if (summarizeProof(bundle, waived).proof !== 'passed') {
    return { settings, proof: null, problems: ['What the bundle records is not a passed proof.'] };
  }
  try {
    const proof = await proveAgain(session.withSettings(settings.used), bundle, trust.waivers ? waived : []);
    const problems = proof.verdict === 'passed' ? overstatements(bundle.checks, proof.checks) : ['The proof fails.'];
    return { settings, proof, problems };
  } catch (error) {
    if (error instanceof Blocked) return { settings, proof: null, problems: [error.message] };
    throw error;
  }
}
