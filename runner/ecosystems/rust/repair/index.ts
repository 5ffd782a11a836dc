import type { CompiledLanguage } from '@/runner/ecosystems/kit/repair/capability';
import { regexTemplate } from '@/runner/ecosystems/kit/repair/compiled';
import { mutator } from '@/runner/ecosystems/kit/repair/mutate';
import { idiomTemplate } from '@/runner/ecosystems/kit/repair/templates/idioms';
import type { Template } from '@/runner/ecosystems/kit/repair/templates/template';
import { parseByExtension } from '@/runner/syntax';
import { inlineTests } from '../inline-tests';
import { rustSyntax } from '../syntax';
import { rustGrammar } from './grammar';

const idioms = idiomTemplate([
  ['$A - $B', '$A.saturating_sub($B)', 0.25],
  ['$A + $B', '$A.saturating_add($B)', 0.08],
  ['$A / $B', '$A.div_ceil($B)', 0.2],
  ['$A.unwrap()', '$A?', 0.3],
  ['$A.len()', '$A.chars().count()', 0.08],
]);

/** A jump is an expression here, so the template for statements passes it over. */
const otherJump: Template = function* (node, context) {
  const change = context.is(node, 'jump') && { break: 'continue', continue: 'break' }[node.text()];
  if (change) yield { change, prior: 0.3, family: 'statement' };
};

const mutate = mutator(rustGrammar, [idioms, otherJump, regexTemplate(/^(?:\w+::)*Regex::new\b/)]);

export const rustRepair: CompiledLanguage = {
  handles: rustSyntax.handles,
  grammar: rustGrammar,
  compiler: {
    command: /^[^#\n]*\bcargo (?:\+\S+ )?(?:test|run|build|nextest)\b/m,
    refusal: /^error: could not compile\b/m,
  },
  // A change to a test can make it pass, but mends nothing.
  mutate(target) {
    const root = parseByExtension(target.file, target.source);
    const tests = root ? inlineTests(root) : [];
    const isTested = (line: number) => tests.some((test) => test.line <= line && line <= test.endLine);
    const mutations = mutate({ ...target, lines: new Set([...target.lines].filter((line) => !isTested(line))) });
    return mutations.filter(
      ({ edits }) => !edits.some(({ start }) => tests.some((test) => test.start <= start && start < test.end)),
    );
  },
};
