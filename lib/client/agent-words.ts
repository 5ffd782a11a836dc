/** The vocabulary of agents and their playbooks, as the pages spell it. */
import type { WriteUp } from '@/lib/contracts/judgement';
import type * as Method from '@/lib/domain/vocabulary';

export const MODEL_API_WORDS: Record<Method.ModelApi, string> = {
  anthropic: 'Anthropic',
  openai: 'OpenAI-compatible',
  gemini: 'Gemini',
};

export const PROBLEM_TYPE_WORDS: Record<Method.ProblemType, string> = {
  runtime_error: 'Runtime error',
  test_failure: 'Test failure',
  build_failure: 'Build failure',
  type_error: 'Type error',
  performance: 'Performance',
  unexpected_behaviour: 'Unexpected behaviour',
};

export const BUG_CATEGORY_WORDS: Record<Method.BugCategory, string> = {
  injection: 'Injection',
  cross_site_scripting: 'Cross-site scripting',
  access_control: 'Access control',
  null_safety: 'Null safety',
  race: 'Race',
  boundary: 'Boundary',
  async: 'Asynchronous code',
  type_safety: 'Type safety',
  resource_leak: 'Resource leak',
  business_logic: 'Business logic',
  stale_cache: 'Stale cache',
  configuration_drift: 'Configuration drift',
};

export const COMPLEXITY_WORDS: Record<Method.Complexity, string> = { simple: 'Simple', complex: 'Complex' };

export const ASPECT_WORDS: Record<Method.ReviewAspect, string> = {
  correctness: 'Correctness',
  tests: 'Tests',
  security: 'Security',
  quality: 'Quality',
  performance: 'Performance',
};

export const PREVENTION_WORDS: Record<WriteUp['prevention'][number]['kind'], string> = {
  test: 'Test',
  guard: 'Guard',
  type: 'Type',
  lint: 'Lint rule',
  alert: 'Alert',
  convention: 'Convention',
};

/** For what no run stands behind. */
export const judgementOf = (author: string) => `The judgement of ${author}, not proof: no run has checked it.`;
