import { METHOD } from '../defaults';
import { sourceFilesOf } from '../patch';
import type { ReviewAspect, ReviewState, ReviewVerdict } from '../vocabulary';

const SENSITIVE =
  /auth(?!or\b|ors\b)|login|session|token|passw|secret|permission|\brole|crypt|hash|cookie|cors|csrf|sanit|escap|valid|pars(?:e|ing)|upload|request|\breq\b|sql|query|prisma|exec|spawn|eval\(|html|redirect/i;
const HOT =
  /\b(?:for|while|loop)\b|\.(?:map|forEach|reduce|filter|sort)\(|middleware|render|cache|query|RegExp|re\.compile/i;

/** What a reviewer must look at. The lines around a change count too, since they say what it is part of. */
export function aspectsToReview(patch: string, { qualityReviewLines } = METHOD): ReviewAspect[] {
  const files = sourceFilesOf(patch);
  const lines = files.flatMap(({ hunks }) => hunks.flatMap((hunk) => hunk.lines));
  const texts = [...files.map(({ path }) => path), ...lines.map(({ text }) => text)];
  const changed = lines.filter(({ kind }) => kind !== 'context').length;
  const aspects: ReviewAspect[] = ['correctness', 'tests'];
  if (texts.some((text) => SENSITIVE.test(text))) aspects.push('security');
  if (changed > qualityReviewLines || files.length > 1) aspects.push('quality');
  if (texts.some((text) => HOT.test(text))) aspects.push('performance');
  return aspects;
}

interface Remark {
  aspect: ReviewAspect;
  serious: boolean;
}

/** Whatever else a reviewer finds is advice. */
export const blocks = ({ aspect, serious }: Remark) => serious && aspect === 'security';

export function reviewState(verdict: ReviewVerdict, findings: readonly (Remark & { waived: boolean })[]): ReviewState {
  if (findings.some((finding) => blocks(finding) && !finding.waived)) return 'blocked';
  return verdict === 'solid' ? 'solid' : 'wanting';
}
