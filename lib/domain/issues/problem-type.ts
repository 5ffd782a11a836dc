import type { ProblemType } from '../vocabulary';

/** The first that matches wins, so the more specific patterns come first. */
const SIGNS: readonly (readonly [ProblemType, RegExp])[] = [
  ['type_error', /\berror TS\d{4}|\bTS\d{4}:|is not assignable to|\b(?:mypy|pyright|tsc)\b|\btype[ -]?check/i],
  [
    'build_failure',
    /\b(?:build|compilation|bundling) (?:fail|break|error|is broken)|\bfail(?:s|ed)? to (?:build|compile)|\b(?:not|n't) (?:build|compile)\b|\berror\[E\d{4}\]/i,
  ],
  [
    'test_failure',
    /\b(?:tests?|specs?|suite) (?:\w{1,20} )?(?:fail|is red|is flaky)|\b(?:failing|flaky) test|^(?:not ok \d|FAIL(?:ED)? )/im,
  ],
  [
    'performance',
    /\b(?:slow(?:er|ly|down)?|latency|memory leak|out of memory|high cpu|quadratic)\b|\btakes (?:\w{1,10} )?\d{1,6} ?(?:s|seconds|minutes)\b/i,
  ],
  [
    'runtime_error',
    /\w(?:Error|Exception)\b|\b(?:[Cc]rash|[Tt]hrow|[Rr]aise[sd]|[Pp]anic|Traceback|[Ss]egfault)|\b(?:HTTP|status|returns|gives|an?) 500\b/,
  ],
];

/** A first estimate, from the report's own words. */
export const problemTypeOf = (reportText: string): ProblemType =>
  SIGNS.find(([, sign]) => sign.test(reportText))?.[0] ?? 'unexpected_behaviour';
