import { groupBy } from '@/lib/domain/group-by';
import { perObject } from '@/runner/job/memoize';
import { replace } from '@/runner/syntax/edit';
import { partsOf, type SyntaxNode } from '@/runner/syntax';
import { isSame } from '../grammar';
import { inPlaceOf, isData, isTested, isValue, logicalOperator, operand, PATHS } from './shapes';
import type { TemplateContext, Template } from './template';

/** A well-known slip and its cure, as ast-grep patterns in which `$A`, `$B` and `$C` stand for any expression. */
export type Idiom = readonly [slip: string, cure: string, prior: number];

const SURE = 0.8;
const MAX_PLACES = 4;

function fill(cure: string, match: SyntaxNode, context: TemplateContext): string {
  const quoted = cure.replaceAll("'", context.style.quote);
  return quoted.replace(/\$([A-C])(\.?)/g, (_, name: string, dot: string) => {
    const part = match.getMatch(name);
    return part ? (dot ? operand(part, context) : part.text()) + dot : '';
  });
}

/** Whether new text has an operator outside all of its brackets. */
function isCompound(text: string): boolean {
  let flat = text;
  for (let before = ''; before !== flat;)
    [before, flat] = [flat, flat.replace(/\([^()]*\)|\[[^[\]]*\]|\{[^{}]*\}/g, '')];
  return flat.includes(' ');
}

export function idiomTemplate(idioms: readonly Idiom[]): Template {
  const matchesIn = perObject(({ root }: TemplateContext) => {
    const found = idioms.flatMap((idiom) => root.findAll(idiom[0]).map((match) => ({ match, idiom })));
    return groupBy(found, ({ match }) => match.id());
  });
  return function* (node, context) {
    const matches = matchesIn(context);
    // A default value is one thing, and a choice between tests another.
    const joinsTests = () => isTested(node, context) || partsOf(node).some((part) => context.is(part, 'binary'));
    if (logicalOperator(node, context) && joinsTests()) return;
    for (const { match, idiom } of matches.get(node.id()) ?? []) {
      const [, cure, prior] = idiom;
      const text = fill(cure, match, context);
      const loosened = isCompound(text) && !context.is(node, 'binary') && isValue(node, context);
      yield { change: loosened ? inPlaceOf(node, text, context) : text, prior, family: 'idiom' };

      // A cure that is this well known is wanted wherever the file makes the slip.
      const all = prior >= SURE ? [...matches.values()].flat().filter((other) => other.idiom === idiom) : [];
      const apart = all.every(
        (other) => !other.match.ancestors().some((outer) => all.some((one) => isSame(one.match, outer))),
      );
      if (all.length < 2 || all.length > MAX_PLACES || !apart) continue;
      const change = all.map((other) => replace(other.match, fill(cure, other.match, context)));
      yield { change, prior: prior * 1.1, family: 'idiom' };
    }
  };
}

/** Conversions that are often forgotten, each with `$A` for the value. */
export function conversionTemplate(conversions: Readonly<Record<string, number>>): Template {
  return function* (node, context) {
    if (!context.is(node, ...PATHS, 'call', 'binary') || !isData(node, context) || node.text().length > 100) return;
    for (const [conversion, prior] of Object.entries(conversions)) {
      const value = conversion.includes('$A.') ? operand(node, context) : node.text();
      yield { change: conversion.replace('$A', () => value), prior, family: 'idiom' };
    }
  };
}
