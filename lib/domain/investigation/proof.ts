import { DOUBT_CHECK, PROOF_RULES, type CheckResult, type ProofRule, type Reading } from '../vocabulary';

export interface ProofLine {
  rule: ProofRule;
  result: CheckResult;
  waived: boolean;
  /** What the recorded runs that it cites say about the bug. */
  readings: readonly Reading[];
}

/**
 * A proof passes on what was recorded, never on a runner's claim: no rule is missing or broken, and the bug was
 * present before the patch and absent after it.
 * In forensic mode there is no reproducer to show that.
 */
export function proofVerdict(lines: readonly ProofLine[], forensic = false): 'passed' | 'failed' {
  const complete = PROOF_RULES.every((rule) => lines.some((line) => line.rule === rule));
  const unbroken = lines.every(({ result, waived }) => result !== 'failed' && (result !== 'blocked' || waived));
  const readings = lines.filter(({ rule }) => rule === 'reproducer').flatMap((line) => line.readings);
  const bugWentAway = readings.includes('present') && readings.includes('absent');
  return complete && unbroken && (bugWentAway || forensic) ? 'passed' : 'failed';
}

export interface RecordedCheck {
  key: string;
  rule: ProofRule;
  result: CheckResult;
  summary: string;
  details: string[];
  runIds: string[];
}

interface RecordedProof {
  checks: readonly RecordedCheck[];
  runs: readonly { id: string; reading: Reading | null }[];
}

const textOf = ({ summary, details }: RecordedCheck) => [summary, ...details].join('\n');

/** All that the workflow needs to know of a finished proof. `waived` holds the keys of the blocks that do not count. */
export function summarizeProof({ checks, runs }: RecordedProof, waived: readonly string[], forensic = false) {
  const readingOf = new Map(runs.map(({ id, reading }) => [id, reading]));
  const lines = checks.map(({ key, rule, result, runIds }) => ({
    rule,
    result,
    waived: waived.includes(key),
    readings: rule === 'reproducer' ? runIds.flatMap((id) => readingOf.get(id) ?? []) : [],
  }));
  const readings = lines.flatMap((line) => line.readings);
  const objections = checks.filter(
    ({ key, result }) => result === 'failed' || (result === 'blocked' && !waived.includes(key)),
  );
  const doubt = objections.find(({ key }) => key === DOUBT_CHECK);
  return {
    proof: proofVerdict(lines, forensic),
    smoke: checks.some(({ key }) => key === 'suite:smoke'),
    /** The reproducer passed even without the patch. */
    absent: readings.length > 0 && readings.every((reading) => reading === 'absent'),
    clean: checks.every(({ result }) => result === 'passed' || result === 'skipped'),
    /** Why the proof puts the reproducer in doubt. */
    doubt: doubt ? textOf(doubt) : null,
    reproducerChecks: checks.filter(({ rule }) => rule === 'reproducer'),
    objections,
    concerns: checks.filter(({ result }) => result === 'concern'),
  };
}

const MAX_OUTPUT_LENGTH = 4000;

/** A failed check as an agent is told it, with the end of its last failing run. `runs` are the check's, oldest first. */
export function describeFailedCheck(
  check: RecordedCheck,
  runs: readonly { exitCode: number | null; patch: string | null; output: string }[],
) {
  const run = runs.findLast(({ exitCode, patch }) => exitCode !== 0 && patch) ?? runs.at(-1);
  return { text: textOf(check), output: run?.output.slice(-MAX_OUTPUT_LENGTH).toWellFormed() ?? null };
}
