/** The runner's work for a checkout with no server, which drives the app's workflow in memory. */
export { newAttempt } from './backtest/attempt';
export { markFindings, markRealFix, markTests } from './backtest/mark';
export { check } from './check';
export { findFix } from './find-fix';
export { diagnose, openInvestigation, reproduce } from './investigate';
export { prove } from './prove';
export { provePatch } from './prove-option';
export { replay } from './replay';
export { openSession } from './session';
export { removeTree } from '../workspace/remove-tree';
