/** The runner's work for a checkout with no server. What the app derives from its rows is derived here from memory. */
export { check } from './check';
export { findFix, provePatch } from './find-fix';
export { diagnose, reproduce } from './investigate';
export { replay } from './replay';
export { openSession } from './session';
