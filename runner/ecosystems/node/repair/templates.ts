import { replace } from '@/runner/syntax/edit';
import { conversionTemplate, idiomTemplate, type Idiom } from '@/runner/ecosystems/kit/repair/templates/idioms';
import { patternChanges } from '@/runner/ecosystems/kit/repair/templates/patterns';
import { isTested, isValue } from '@/runner/ecosystems/kit/repair/templates/shapes';
import type { Template } from '@/runner/ecosystems/kit/repair/templates/template';
import { partsOf, enclosingFunction } from '@/runner/syntax';

const HAS_OWN = 'Object.prototype.hasOwnProperty.call($A, $B)';

/** Any object may lack or shadow what it inherits, so each such method that takes an argument is safer borrowed. */
const inheritedCalls = Object.entries(Object.getOwnPropertyDescriptors(Object.prototype))
  .filter(([name, { value }]) => value !== Object && !name.startsWith('__') && value?.length === 1)
  .map(([name]): Idiom => [`$A.${name}($B)`, `Object.prototype.${name}.call($A, $B)`, 0.8]);

const idioms = idiomTemplate([
  ...inheritedCalls,
  ['$A.hasOwnProperty($B)', '$B in Object($A)', 0.5],
  ['$B in $A', HAS_OWN, 0.5],
  [HAS_OWN, '$B in Object($A)', 0.3],
  ['$A || $B', '$A ?? $B', 0.6],
  ['$A || $B', '$A === undefined ? $B : $A', 0.4],
  ['$A ?? $B', '$A || $B', 0.3],
  ['$A.sort()', '$A.sort((a, b) => a - b)', 0.8],
  ['$A.sort($B)', '$A.slice().sort($B)', 0.4],
  ['$A.reverse()', '$A.slice().reverse()', 0.4],
  ["$A.split('')", 'Array.from($A)', 0.4],
  ['$A.replace($B, $C)', '$A.replace($B, () => $C)', 0.2],
  ["$A + ''", 'String($A)', 0.4],
  ["'' + $A", 'String($A)', 0.4],
  ['$A.replace($B, $C)', '$A.split($B).join($C)', 0.25],
  ['$A.toString()', 'String($A)', 0.3],
  ['Object.assign($A, $B)', 'Object.assign({}, $A, $B)', 0.5],
  ['parseInt($A)', 'parseInt($A, 10)', 0.4],
  ['isNaN($A)', '!isFinite($A)', 0.3],
  ['$A instanceof Array', 'Array.isArray($A)', 0.4],
  ['$A instanceof Object', "typeof $A === 'object' && $A !== null", 0.3],
  ['$A === $B', 'Object.is($A, $B)', 0.05],
  ['$A % $B', '(($A % $B) + $B) % $B', 0.2],
  ['$A | 0', 'Math.trunc($A)', 0.4],
  ['~~$A', 'Math.trunc($A)', 0.4],
  ['$A++', '++$A', 0.1],
  ['++$A', '$A++', 0.1],
  ['$A++', '$A--', 0.05],
  ['$A--', '$A++', 0.05],
]);

const conversions = conversionTemplate({
  'String($A)': 0.06,
  'Number($A)': 0.04,
  'Math.abs($A)': 0.04,
  'Math.max(0, $A)': 0.04,
  'Math.floor($A)': 0.02,
  'Math.round($A)': 0.02,
  '$A.slice()': 0.04,
  'Object.assign({}, $A)': 0.03,
  '$A.trim()': 0.04,
  '$A.toLowerCase()': 0.04,
  '$A.filter(Boolean)': 0.03,
});

const lookUps: Template = function* (node, context) {
  const [owner, key] = partsOf(node);
  const role = context.role(node);
  if (role === 'record' && !owner) yield { change: 'Object.create(null)', prior: 0.2, family: 'idiom' };
  const unawaited = node.kind() === 'call_expression' && !/await|member/.test(String(node.parent()?.kind()));
  if (unawaited && enclosingFunction(node)?.child(0)?.text() === 'async') {
    yield { change: `await ${node.text()}`, prior: 0.2, family: 'idiom' };
  }
  if (!owner || !key || node.text().includes('\n')) return;
  if (role === 'index' && isTested(node, context)) {
    yield { change: HAS_OWN.replace('$A, $B', () => `${owner.text()}, ${key.text()}`), prior: 0.3, family: 'idiom' };
  }
  if (role !== 'member' || /^(?:this|[A-Z][a-z]\w*)$/.test(owner.text())) return;
  // Newer syntax only where the file already has it.
  if (context.source.includes('?.')) yield { change: `${owner.text()}?.${key.text()}`, prior: 0.25, family: 'guard' };
  else if (isValue(node, context) && !context.is(owner, 'call')) {
    const guarded = `${owner.text()} && ${node.text()}`;
    const binds = /binary|unary|member|subscript/.test(String(node.parent()?.kind()));
    yield { change: binds ? `(${guarded})` : guarded, prior: 0.15, family: 'guard' };
  }
};

const regexLiterals: Template = function* (node, context) {
  const pattern = node.kind() === 'regex' ? node.field('pattern') : null;
  if (!pattern) return;
  for (const { pattern: text, prior } of patternChanges(pattern.text(), context.inputs)) {
    if (text) yield { change: [replace(pattern, text)], prior, family: 'pattern' };
  }
  const flags = node.field('flags')?.text() ?? '';
  for (const flag of 'gimsu') {
    const other = flags.includes(flag) ? flags.replace(flag, '') : [...flags, flag].sort().join('');
    yield { change: `/${pattern.text()}/${other}`, prior: flag === 'g' ? 0.6 : 0.3, family: 'pattern' };
  }
};

/** A pattern that is built from a string, or a string that stands in for a part of one. */
const regexStrings: Template = function* (node, context) {
  const value = node.kind() === 'string' ? context.grammar.readString(node) : null;
  if (!value) return;
  const isCompiled = /^(?:new )?RegExp\(/.test(node.parent()?.parent()?.text() ?? '');
  if (!isCompiled && !/\\[dwsb.]|\[.+\]|\(\?/.test(value)) return;
  const quote = node.text().charAt(0);
  for (const { pattern: text, prior } of patternChanges(value, context.inputs)) {
    const body = JSON.stringify(text).slice(1, -1);
    const escaped = quote === '"' ? body : body.replaceAll('\\"', '"').replaceAll("'", "\\'");
    yield { change: quote + escaped + quote, prior, family: 'pattern' };
  }
};

export const javascriptTemplates = [idioms, conversions, lookUps, regexLiterals, regexStrings];
