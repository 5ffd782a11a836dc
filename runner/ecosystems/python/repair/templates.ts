import { partsOf } from '@/runner/syntax';
import { conversionTemplate, idiomTemplate } from '@/runner/ecosystems/kit/repair/templates/idioms';
import { patternChanges } from '@/runner/ecosystems/kit/repair/templates/patterns';
import { isValue } from '@/runner/ecosystems/kit/repair/templates/shapes';
import type { Template } from '@/runner/ecosystems/kit/repair/templates/template';

const idioms = idiomTemplate([
  ['$A or $B', '$B if $A is None else $A', 0.6],
  ['$A.split($B)', '$A.split($B, 1)', 0.4],
  ['$A.split($B)', '$A.split()', 0.2],
  ['sorted($A)', 'sorted($A, reverse=True)', 0.15],
  ['type($A) == $B', 'isinstance($A, $B)', 0.6],
  ['type($A) is $B', 'isinstance($A, $B)', 0.6],
  ['$A // $B', '-(-$A // $B)', 0.2],
  ['$A.pop()', '$A.pop(0)', 0.3],
  ['$A.pop($B)', '$A.pop($B, None)', 0.3],
  ['max($A)', 'max($A, default=0)', 0.2],
  ['min($A)', 'min($A, default=0)', 0.2],
]);

const conversions = conversionTemplate({
  'str($A)': 0.06,
  'int($A)': 0.04,
  'float($A)': 0.02,
  'abs($A)': 0.04,
  'max(0, $A)': 0.04,
  'list($A)': 0.05,
  'dict($A)': 0.04,
  'sorted($A)': 0.04,
  '$A.strip()': 0.04,
  '$A.lower()': 0.04,
});

const lookUps: Template = function* (node, context) {
  const [owner, key] = context.is(node, 'index') && isValue(node, context) ? partsOf(node) : [];
  if (!owner || !key || key.kind() === 'slice') return;
  for (const fallback of ['', ', 0', `, ${context.style.quote.repeat(2)}`, ', []']) {
    yield { change: `${owner.text()}.get(${key.text()}${fallback})`, prior: fallback ? 0.1 : 0.3, family: 'guard' };
  }
};

const patterns: Template = function* (node, context) {
  const [, opening, quote = '', pattern] =
    (node.kind() === 'string' && /^(r(['"]))(?!\2)(.*)\2$/.exec(node.text())) || [];
  for (const { pattern: text, prior } of pattern ? patternChanges(pattern, context.inputs) : []) {
    if (!text.includes(quote)) yield { change: opening + text + quote, prior, family: 'pattern' };
  }
};

export const pythonTemplates = [idioms, conversions, lookUps, patterns];
