import { mutator } from '@/runner/ecosystems/kit/repair/mutate';
import type { InterpretedLanguage } from '@/runner/ecosystems/kit/repair/capability';
import { javascriptSyntax } from '../syntax';
import { javascriptGrammar } from './grammar';
import { nodeInterpreter } from './interpreter';
import { javascriptTemplates } from './templates';
import { javascriptTestsIn } from './tests';

export const javascriptRepair: InterpretedLanguage = {
  handles: javascriptSyntax.handles,
  grammar: javascriptGrammar,
  interpreter: nodeInterpreter,
  errors: {
    notLoaded: /^(?:SyntaxError|Error: Cannot find (?:module|package))/,
    crash: /^(?:TypeError: (?:Cannot|.* is not )|RangeError: (?:Maximum|Invalid)|ReferenceError)/,
    builtIn: /^(?:SyntaxError|URIError)/,
  },
  env: { allWarnings: { NODE_PENDING_DEPRECATION: '1' } },
  mutate: mutator(javascriptGrammar, javascriptTemplates),
  testsIn: javascriptTestsIn,
};
