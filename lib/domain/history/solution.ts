import { extentOf } from '../patch/extent';

/** One line taken out, and one put in. */
const ONE_LINE = 2;

/** A fix is worth keeping if an experiment confirmed its cause, or it changes more than one line outside tests and docs. */
export const isNonTrivial = (patch: string, causeConfirmed: boolean) =>
  causeConfirmed || extentOf(patch).lines > ONE_LINE;
