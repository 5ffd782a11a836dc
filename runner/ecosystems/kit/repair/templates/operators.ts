import { isKind, partsOf } from '@/runner/syntax';
import { isSame, swap } from '../grammar';
import { branchesOf, inPlaceOf, isValue } from './shapes';
import { operandsOf, type Template } from './template';

const ORDERED = /^(?:-|\/|\/\/|%|\+|\|\||or|\?\?)$/;
const COUNTING = /^(?:[<>]=?|[-+]|[=!]==?)$/;

/** Whether two operators can be applied in either order where types are checked. */
const keepTypes = (...operators: string[]) =>
  [/^[-+*/%]$/, /^(?:&&|\|\|)$/].some((kind) => operators.every((operator) => kind.test(operator)));

export const otherOperator: Template = function* (node, context) {
  const parts = context.is(node, 'binary', 'assignment') && operandsOf(node, context);
  if (!parts) return;
  const { left, right, operator, start, end } = parts;
  for (const group of context.grammar.operators.filter((operators) => operators.includes(operator))) {
    const prior = (operator === '=' ? 0.2 : 0.8) / (group.length - 1) ** 1.3;
    for (const text of group) yield { change: [{ start, end, text }], prior, family: 'operator' };
  }
  const commutes = context.grammar.types && operator === '||';
  if (ORDERED.test(operator) && !commutes) yield { change: swap(left, right), prior: 0.15, family: 'operator' };
  if (/^[-+*/%]$/.test(operator)) {
    const prior = /^[12]$/.test(right.text()) ? 0.5 : 0.08;
    yield { change: left.text(), prior, family: 'bound' };
    yield { change: right.text(), prior: 0.04, family: 'operator' };
  }
  // Brackets that were forgotten: `a + b * c` for `(a + b) * c`.
  const [inner, outer] = [right, left].map((side) => {
    const own = context.is(side, 'binary') && operandsOf(side, context);
    return own && (!context.grammar.types || keepTypes(operator, own.operator)) && own;
  });
  if (!context.is(node, 'binary')) return;
  const regroupings = [
    inner && `(${left.text()} ${operator} ${inner.left.text()}) ${inner.operator} ${inner.right.text()}`,
    outer && `${outer.left.text()} ${outer.operator} (${outer.right.text()} ${operator} ${right.text()})`,
  ];
  for (const change of regroupings) if (change) yield { change, prior: 0.15, family: 'operator' };
};

export const otherConstant: Template = function* (node, context) {
  const { words } = context.grammar;
  const text = node.text();
  if (text === words.true || text === words.false) {
    yield { change: text === words.true ? words.false : words.true, prior: 0.25, family: 'operator' };
  }
  if (!context.is(node, 'number') || !/^\d{1,9}$/.test(text)) return;
  const value = Number(text);
  for (const near of [value + 1, value - 1])
    yield { change: String(near), prior: value < 3 ? 0.25 : 0.15, family: 'bound' };
  for (const far of [0, 1, value * 10, value / 10]) {
    if (Number.isInteger(far)) yield { change: String(far), prior: 0.04, family: 'bound' };
  }
};

export const offByOne: Template = function* (node, context) {
  const parent = node.parent();
  if (!parent || !context.is(node, 'name', 'member', 'call', 'binary') || !isValue(node, context)) return;
  const isLength = /\.length$|^len\(|\.(?:len|length|size)\(\)$/.test(node.text());
  const operator = (context.is(parent, 'binary') && operandsOf(parent, context)?.operator) || '';
  const isIndex = context.is(parent, 'index') && isSame(node, partsOf(parent)[1]);
  const counts =
    context.is(parent, 'arguments') ||
    isKind(parent, 'slice', 'slice_expression', 'range_expression') ||
    isIndex ||
    COUNTING.test(operator);
  if (!counts && !isLength) return;
  const prior = isLength || /range|sl?ice|substr/.test(parent.parent()?.text().slice(0, 40) ?? '') ? 0.25 : 0.06;
  const compared = /[<>=]/.test(operator);
  for (const step of ['+ 1', '- 1']) {
    const text = `${node.text()} ${step}`;
    yield { change: compared ? text : inPlaceOf(node, text, context), prior, family: 'bound' };
  }
};

export const otherBranch: Template = function* (node, context) {
  const [inner] = partsOf(node);
  if (context.is(node, 'not') && inner) yield { change: inner.text(), prior: 0.15, family: 'operator' };
  const branches = context.is(node, 'choice') && branchesOf(node);
  if (!branches) return;
  const { then, otherwise } = branches;
  yield { change: swap(then, otherwise), prior: 0.2, family: 'condition' };
  for (const kept of [then, otherwise]) yield { change: kept.text(), prior: 0.08, family: 'condition' };
};
