/** What follows from a diagnosis. */
import type { BugCategory, CauseLevel, HypothesisCategory, HypothesisVerdict, Level } from '../vocabulary';

const PERCENT: Record<Level, number> = { high: 90, medium: 60, low: 30 };
const BONUS = { culprit: 5, intermittent: -15 };

/** A scale for the lanes' thresholds, not a measured probability. */
export const confidencePercent = (level: Level, shown: { culprit: boolean; intermittent: boolean }) =>
  PERCENT[level] + (shown.culprit ? BONUS.culprit : 0) + (shown.intermittent ? BONUS.intermittent : 0);

export const hasConfirmed = (hypotheses: readonly { verdict: HypothesisVerdict }[]) =>
  hypotheses.some(({ verdict }) => verdict === 'confirmed');

/** Without a confirmed hypothesis, confidence is low whatever the investigator claimed. */
export const capConfidence = (claimed: Level, hypotheses: readonly { verdict: HypothesisVerdict }[]): Level =>
  hasConfirmed(hypotheses) ? claimed : 'low';

export const isLowConfidence = (percent: number) => percent < PERCENT.medium + BONUS.intermittent;

export const STRATEGIES: Record<CauseLevel, string> = {
  code: 'Make the smallest change at the cause, with a regression test.',
  test: 'Correct the test; a maintainer must waive the change to it.',
  spec: 'Change the spec first, then the code to match it.',
  missing_spec: 'Write down what should happen, then make the code do it.',
  architecture: 'Decide on the design first. A patch here treats a symptom.',
  environment: 'Work around it in this project, since the environment is not its to patch.',
  dependency: 'Work around it or pin the version, and leave the dependency’s own code alone.',
};

const BY_WORDS: readonly (readonly [BugCategory, RegExp])[] = [
  ['cross_site_scripting', /\bxss\b|cross-site scripting/i],
  ['injection', /\b(?:sql|command|shell|template|header) injection/i],
  ['access_control', /\bunauthori[sz]ed|\bprivilege|another (?:user|tenant|team)['’]s|\bidor\b/i],
  ['null_safety', /properties of (?:undefined|null)|NoneType|NullPointer|nil pointer/i],
  ['stale_cache', /\bstale\b|\bcached?\b/i],
  ['resource_leak', /\bleak|EMFILE|too many (?:open files|connections)/i],
  ['async', /unhandled ?(?:promise )?rejection|never awaited|\[object Promise\]/i],
  ['boundary', /off[ -]by[ -]one|IndexError|out of (?:range|bounds)|\bempty (?:string|array|list)/i],
  ['type_safety', /is not a function|\bNaN\b|unsupported operand/],
];

const BY_CAUSE: Partial<Record<HypothesisCategory, BugCategory>> = {
  timing: 'race',
  environment: 'configuration_drift',
  configuration: 'configuration_drift',
  dependency: 'configuration_drift',
};

/** The kind of cause, which picks a playbook, where no agent has named one. */
export function bugCategoryOf(cause: HypothesisCategory | null, text: string): BugCategory | null {
  const shown = cause && BY_CAUSE[cause];
  return shown ?? BY_WORDS.find(([, sign]) => sign.test(text))?.[0] ?? (cause === 'logic' ? 'business_logic' : null);
}
