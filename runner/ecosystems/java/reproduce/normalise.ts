/** Makes a method's body fit to be a test's, in the project's own test framework. */
import {
  insideOf,
  isString,
  rewritten,
  statementsOf,
  type Body,
} from '@/runner/ecosystems/kit/reproduce/compiled/source';
import { argumentsOf, isKind, nodesOf, partsOf } from '@/runner/syntax';
import { replace, type Splice } from '@/runner/syntax/edit';
import { grammar, PRINT } from './dialect';
import type { Project } from './project';

/** A `try` that ends the example, and only prints or passes on what it catches, would hide the reported error. */
function withoutHandler({ root, statements }: Body): Splice[] {
  const last = statements.at(-1);
  if (
    !last ||
    nodesOf(root, 'catch_clause').length !== partsOf(last).filter((node) => isKind(node, 'catch_clause')).length
  )
    return [];
  const handlers = nodesOf(last, 'catch_clause').flatMap((clause) => statementsOf(clause.field('body')));
  const reports = (text: string) =>
    PRINT.test(text) || /^\w+\.printStackTrace\(|^throw new RuntimeException\(/.test(text);
  const isIdle = handlers.length > 0 && handlers.every((node) => reports(node.text()));
  const inside = insideOf(last.field('body'));
  if (/\bfail\(/.test(inside) || nodesOf(last, 'finally_clause').length > 0) return [];
  if (isKind(last, 'try_statement') && isIdle) return [replace(last, inside)];
  // The resources become plain variables, so that what is done with them can be probed.
  const resources = isKind(last, 'try_with_resources_statement') ? partsOf(last.field('resources')) : [];
  const isBare = nodesOf(last, 'catch_clause').length === 0 && !/Writer|Printer|Generator|Output/.test(last.text());
  const declared = resources.filter((node) => node.text().includes('=')).map((node) => `${node.text()};`);
  return resources.length > 0 && (isIdle || isBare) ? [replace(last, [...declared, inside].join('\n'))] : [];
}

/** A variable that pasted statements declare twice is set the second time. */
function redeclarations({ statements }: Body): Splice[] {
  const declared = new Set<string>();
  return statements.flatMap((node) => {
    const declarator = isKind(node, 'local_variable_declaration') ? node.field('declarator') : null;
    const name = declarator?.field('name')?.text();
    const isAgain = name !== undefined && declared.has(name);
    if (name) declared.add(name);
    return isAgain && declarator ? [replace(node, `${declarator.text()};`)] : [];
  });
}

/** JUnit 4 takes an assertion's message first, and JUnit 5 last. One with a message of the other kind loses it. */
function withoutMessages({ root }: Body, isFirst: boolean): Splice[] {
  return nodesOf(root, 'method_invocation').flatMap((call) => {
    const name = call.field('name')?.text() ?? '';
    const needed = /^assert(?:Not)?(?:Equals|Same|ArrayEquals)$/.test(name)
      ? 2
      : /^assert(?:True|False|(?:Not)?Null)$/.test(name)
        ? 1
        : 0;
    const values = argumentsOf(call);
    const hasMessage = values.length === needed + 1 && isString(values.at(isFirst ? 0 : -1));
    const kept = hasMessage ? values.slice(isFirst ? 1 : 0, isFirst ? undefined : -1) : values;
    const isToChange = hasMessage || /^Assert(?:ions)?$/.test(call.field('object')?.text() ?? '');
    return needed > 0 && isToChange ? [replace(call, `${name}(${kept.map((value) => value.text()).join(', ')})`)] : [];
  });
}

const FLUENT: Record<string, (actual: string, wanted: string) => string> = {
  isEqualTo: (actual, wanted) => `assertEquals((Object) ${wanted}, (Object) ${actual})`,
  isTrue: (actual) => `assertTrue(${actual})`,
  isFalse: (actual) => `assertFalse(${actual})`,
  isNull: (actual) => `assertNull(${actual})`,
  isNotNull: (actual) => `assertNotNull(${actual})`,
};

/** For a project that has neither AssertJ nor Truth. */
function plainAssertions({ root }: Body): Splice[] {
  return nodesOf(root, 'method_invocation').flatMap((call) => {
    const [subject, name = ''] = [call.field('object'), call.field('name')?.text()];
    if (subject?.field('name')?.text() !== 'assertThat' || !Object.hasOwn(FLUENT, name)) return [];
    const [actual = '', wanted = ''] = [subject, call].map((one) => argumentsOf(one)[0]?.text());
    // These libraries convert numbers and compare arrays by content, which `equals` does not.
    const text = /^-?\d|^new \w+\[/.test(wanted)
      ? `assert${wanted.startsWith('new') ? 'Array' : ''}Equals(${wanted}, ${actual})`
      : FLUENT[name]?.(`(${actual})`, `(${wanted})`);
    return [replace(call, text ?? '')];
  });
}

/** `pasted` is the whole snippet, whose imports may tell which framework it was written for. */
export function normalise({ framework, imports }: Project, body: string, pasted: string): string {
  const isJupiter = framework.test.includes('jupiter');
  const isForOther = isJupiter
    ? /org\.junit\.(?:Assert|Test)\b|\bAssert\./.test(pasted)
    : /jupiter|\bAssertions\.assert(?!That)/.test(pasted);
  const steps = [
    withoutHandler,
    redeclarations,
    ...(isForOther ? [(parsed: Body) => withoutMessages(parsed, isJupiter)] : []),
    ...(imports.some((name) => /assertj|common\.truth/.test(name)) ? [] : [plainAssertions]),
  ];
  return steps.reduce((text, step) => rewritten(grammar, text, step), body);
}
