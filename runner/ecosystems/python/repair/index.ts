import { mutator } from '@/runner/ecosystems/kit/repair/mutate';
import type { InterpretedLanguage } from '@/runner/ecosystems/kit/repair/capability';
import { pythonSyntax } from '../syntax';
import { pythonGrammar } from './grammar';
import { pythonInterpreter } from './interpreter';
import { pythonTemplates } from './templates';
import { pythonTestsIn } from './tests';

export const pythonRepair: InterpretedLanguage = {
  handles: pythonSyntax.handles,
  grammar: pythonGrammar,
  interpreter: pythonInterpreter,
  errors: {
    notLoaded: /^(?:SyntaxError|ModuleNotFoundError|ImportError)/,
    crash:
      /^(?:(?:Attribute|Index|Key|Name|UnboundLocal|ZeroDivision|Recursion)Error|TypeError: .*(?:NoneType|operand|object is not))/,
    builtIn:
      /^(?:SyntaxError|ValueError: (?:invalid literal|could not convert)|TypeError: .*(?:not supported between|can only concatenate|can't multiply|\(\) (?:argument|takes|missing|got)|' object |indices must))/,
    missingKey: /^KeyError/,
  },
  // Byte code is keyed by size and second, so it would hide a quick edit of the same length.
  env: { noCaches: { PYTHONDONTWRITEBYTECODE: '1' }, allWarnings: { PYTHONWARNINGS: 'always' } },
  mutate: mutator(pythonGrammar, pythonTemplates),
  testsIn: pythonTestsIn,
};
