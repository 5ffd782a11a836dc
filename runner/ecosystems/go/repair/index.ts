import type { CompiledLanguage } from '@/runner/ecosystems/kit/repair/capability';
import { regexTemplate } from '@/runner/ecosystems/kit/repair/compiled';
import { mutator } from '@/runner/ecosystems/kit/repair/mutate';
import { operandsOf, type Template } from '@/runner/ecosystems/kit/repair/templates/template';
import { isKind } from '@/runner/syntax';
import { goSyntax } from '../syntax';
import { goGrammar } from './grammar';

const OTHER_OPERATORS: Record<string, string[]> = { '+=': ['-=', '='], '-=': ['+='], '|=': ['='], ':=': ['='] };

/** `:=` for `=` declares a second variable that hides the first. */
const assignedOperator: Template = function* (node, context) {
  const parts = isKind(node, 'assignment_statement', 'short_var_declaration') ? operandsOf(node, context) : null;
  if (!parts) return;
  const { left, operator, start, end } = parts;
  const name = left.text().split(',')[0] ?? '';
  const isDeclaredAbove = () =>
    node.ancestors().some((outer) =>
      outer
        .prevAll()
        .flatMap(goGrammar.declares)
        .some((other) => other.text() === name),
    );
  for (const text of operator !== ':=' || isDeclaredAbove() ? (OTHER_OPERATORS[operator] ?? []) : []) {
    yield { change: [{ start, end, text }], prior: 0.3, family: 'operator' };
  }
};

export const goRepair: CompiledLanguage = {
  handles: goSyntax.handles,
  grammar: goGrammar,
  compiler: {
    command: /^[^#\n]*\bgo (?:test|run|build)\b/m,
    refusal: /\[build failed\]|^\S+\.go:\d+:\d+: /m,
  },
  mutate: mutator(goGrammar, [assignedOperator, regexTemplate(/^regexp\./)]),
};
