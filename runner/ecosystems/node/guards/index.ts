import type { Guards } from '@/runner/ecosystems/kit/guards/capability';
import { codeRules } from './code';
import { commandRules } from './commands';
import { diffRules } from './diff';
import { loadingRules } from './loading';

export const nodeGuards: Guards = { ...loadingRules, ...diffRules, ...commandRules, ...codeRules };
