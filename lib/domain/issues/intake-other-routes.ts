/** What is no bug, and where it is better taken. This is advice: it never stops a report. */
import type { ReportText } from './report-text';

export const OTHER_ROUTES = ['change', 'cleanup', 'audit'] as const;
export type OtherRoute = (typeof OTHER_ROUTES)[number];

const SIGNS: Record<OtherRoute, RegExp> = {
  audit:
    /\b(?:security (?:audit|review|assessment|scan)|pen(?:etration)?[ -]?test|(?:audit|scan|review|check)\b[^.\n]{0,60}\bfor (?:any )?(?:security|vulnerab))/i,
  cleanup:
    /\b(?:fix|clean ?up|resolve|remove|get rid of) (?:all|every)\b[^.\n]{0,40}\b(?:lint\w*|eslint|type|typescript|build|compiler?|deprecation) (?:errors?|warnings?)|\b(?:errors|warnings) (?:across|throughout) the (?:whole |entire )?(?:repo|code ?base|project)/i,
  change:
    /\b(?:feature request|would be (?:nice|great|good|useful|helpful)|(?:i|we)(?: would|['’]d) like (?:to (?:have|be able)|an? )|(?:can|could) (?:we|you) (?:please )?(?:add|support|have)\b|please add\b)|^(?:add (?:support for|an? (?:option|way|setting|button))|enhancement\b|feat(?:ure)?:)/im,
};

/** Something that broke is a bug, however politely the report goes on. */
const BROKE = /(?:Error|Exception)\b:|\b(?:crash|hangs|throws|used to|regress|no longer|fails|returns 5\d\d)/i;

const ADVICE: Record<OtherRoute, { title: string; advice: string }> = {
  change: {
    title: 'This reads like a wanted change of behaviour',
    advice:
      'If the product does what it was built to do, plan this as a feature in your tracker. Inquest needs behaviour that is wrong today.',
  },
  cleanup: {
    title: 'This reads like a clean-up of the whole build',
    advice:
      'Run the linter’s or compiler’s own fixer in a branch. Inquest follows one cause at a time, so file here the errors that remain unexplained.',
  },
  audit: {
    title: 'This reads like a security audit',
    advice:
      'An audit looks for flaws that nobody has seen yet, which takes a scanner or a review. File each finding here, with its symptom.',
  },
};

const READ = 2000;

export function otherRoute({ title = '', description = '', error }: ReportText) {
  const text = `${title}\n${description.slice(0, READ)}`;
  const kind = OTHER_ROUTES.find((route) => SIGNS[route].test(text));
  if (!kind || (kind !== 'cleanup' && BROKE.test(`${text}\n${error ?? ''}`))) return null;
  return { kind, ...ADVICE[kind] };
}
