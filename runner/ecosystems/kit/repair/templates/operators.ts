import { partsOf } from '@/runner/syntax';
import { swap } from '../grammar';
import { branchesOf, inPlaceOf, isValue } from './shapes';
import { operandsOf, type Template } from './template';

const ORDERED = /^(?:-|\/|\/\/|%|\+|\|\||or|\?\?)$/;
const COUNTING = /^(?:[<>]=?|[-+]|[=!]==?)$/;

export const otherOperator: Template = function* (node, context) {
  const parts = ['binary', 'assignment'].includes(context.role(node) ?? '') && operandsOf(node, context);
  if (!parts) return;
  const { left, right, operator, start, end } = parts;
  for (const group of context.grammar.operators.filter((operators) => operators.includes(operator))) {
    const prior = (operator === '=' ? 0.2 : 0.8) / (group.length - 1) ** 1.3;
    for (const text of group) yield { change: [{ start, end, text }], prior, family: 'operator' };
  }
  if (ORDERED.test(operator)) yield { change: swap(left, right), prior: 0.15, family: 'operator' };
  if (/^[-+*/%]$/.test(operator)) {
    const prior = /^[12]$/.test(right.text()) ? 0.5 : 0.08;
    yield { change: left.text(), prior, family: 'bound' };
    yield { change: right.text(), prior: 0.04, family: 'operator' };
  }
  // Brackets that were forgotten: `a + b * c` for `(a + b) * c`.
  const [inner, outer] = [right, left].map((side) => context.role(side) === 'binary' && operandsOf(side, context));
  if (context.role(node) !== 'binary') return;
  if (inner)
    yield {
      change: `(${left.text()} ${operator} ${inner.left.text()}) ${inner.operator} ${inner.right.text()}`,
      prior: 0.15,
      family: 'operator',
    };
  if (outer)
    yield {
      change: `${outer.left.text()} ${outer.operator} (${outer.right.text()} ${operator} ${right.text()})`,
      prior: 0.15,
      family: 'operator',
    };
};

export const otherConstant: Template = function* (node, context) {
  const { words } = context.grammar;
  const text = node.text();
  if (text === words.true || text === words.false) {
    yield { change: text === words.true ? words.false : words.true, prior: 0.25, family: 'operator' };
  }
  if (context.role(node) !== 'number' || !/^\d{1,9}$/.test(text)) return;
  const value = Number(text);
  for (const near of [value + 1, value - 1])
    yield { change: String(near), prior: value < 3 ? 0.25 : 0.15, family: 'bound' };
  for (const far of [0, 1, value * 10, value / 10]) {
    if (Number.isInteger(far)) yield { change: String(far), prior: 0.04, family: 'bound' };
  }
};

export const offByOne: Template = function* (node, context) {
  const parent = node.parent();
  if (!parent || !['name', 'member', 'call', 'binary'].includes(context.role(node) ?? '') || !isValue(node, context))
    return;
  const isLength = /\.length$|^len\(/.test(node.text());
  const role = context.role(parent);
  const counts =
    role === 'arguments' ||
    parent.kind() === 'slice' ||
    (role === 'index' && partsOf(parent)[1]?.id() === node.id()) ||
    (role === 'binary' && COUNTING.test(operandsOf(parent, context)?.operator ?? ''));
  if (!counts && !isLength) return;
  const prior = isLength || /range|sl?ice|substr/.test(parent.parent()?.text().slice(0, 40) ?? '') ? 0.25 : 0.06;
  const compared = role === 'binary' && /[<>=]/.test(operandsOf(parent, context)?.operator ?? '');
  for (const step of ['+ 1', '- 1']) {
    const text = `${node.text()} ${step}`;
    yield { change: compared ? text : inPlaceOf(node, text, context), prior, family: 'bound' };
  }
};

export const otherBranch: Template = function* (node, context) {
  const [inner] = partsOf(node);
  if (context.role(node) === 'not' && inner) yield { change: inner.text(), prior: 0.15, family: 'operator' };
  const branches = context.role(node) === 'choice' && branchesOf(node);
  if (!branches) return;
  const { then, otherwise } = branches;
  yield { change: swap(then, otherwise), prior: 0.2, family: 'condition' };
  for (const kept of [then, otherwise]) yield { change: kept.text(), prior: 0.08, family: 'condition' };
};
