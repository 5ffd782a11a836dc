/** Makes a function's body fit to be a test's. */
import { namesIn, rewritten, statementsOf, type Body } from '@/runner/ecosystems/kit/reproduce/compiled/source';
import { isKind, nodesOf, partsOf, spanOf, type SyntaxNode } from '@/runner/syntax';
import { insertAt, replace, type Splice } from '@/runner/syntax/edit';
import { callOf, grammar, isErrorName, PRINT } from './dialect';

const callIn = (statement: SyntaxNode | undefined) => callOf(partsOf(statement)[0]);
const ENDS = /^(?:os\.Exit|panic|log\.(?:Fatal|Panic)\w*)$/;

/** A program that gives up on an error must not look as if it had ended well, and must keep the error's own words. */
function givingUp({ root }: Body): Splice[] {
  return nodesOf(root, 'if_statement').flatMap((node) => {
    const name = /^(\w+) != nil$/.exec(node.field('condition')?.text() ?? '')?.[1];
    const block = node.field('consequence');
    if (!name || !isErrorName(name) || !block) return [];
    const statements = statementsOf(block);
    const callees = statements.map((one) => callIn(one)?.callee ?? one.text());
    const isNested = node.ancestors().some((one) => isKind(one, 'func_literal'));
    const ends = (callee: string) => ENDS.test(callee) || (/^return\b/.test(callee) && !isNested);
    const isPlain = callees.every((callee) => ends(callee) || PRINT.test(callee) || callee.startsWith('fmt.Fprint'));
    const text = `{\npanic(${name})\n}`;
    return isPlain && callees.some(ends) && block.text() !== text ? [replace(block, text)] : [];
  });
}

/** Statements that are cut out of a function end by returning its results, which a test has none of. */
function lastReturn({ statements }: Body): Splice[] {
  const last = statements.at(-1);
  if (last?.kind() !== 'return_statement') return [];
  const values = partsOf(partsOf(last)[0]).map((value) => value.text());
  const asStatement = (value: string) =>
    isErrorName(value) ? `if ${value} != nil {\npanic(${value})\n}` : value.endsWith(')') ? value : '';
  return [replace(last, values.map(asStatement).join('\n'))];
}

/** Any other panic or fatal log under a condition is the reporter's own check. */
function ownChecks({ root }: Body, test: string): Splice[] {
  return nodesOf(root, 'expression_statement').flatMap((statement) => {
    const { callee = '', values = [] } = callIn(statement) ?? {};
    const [, , holder] = statement.ancestors();
    const condition = holder?.kind() === 'if_statement' ? holder.field('condition') : null;
    const isAboutError = /\b(?:err|ok)\w* != nil|^!ok$|recover/i.test(condition?.text() ?? '');
    if (!ENDS.test(callee) || !condition || isAboutError || values[0]?.text() === '0') return [];
    const texts = callee === 'os.Exit' ? [] : values.map((value) => value.text());
    return [replace(statement, `${test}.Fatal${callee.endsWith('f') ? 'f' : ''}(${texts.join(', ')})`)];
  });
}

/** The call in `if err := f(); err != nil` becomes a statement of its own, so that it can be probed. */
function hoistedCalls({ statements }: Body): Splice[] {
  return statements.flatMap((node) => {
    const first = node.kind() === 'if_statement' ? node.field('initializer') : null;
    const condition = node.field('condition');
    if (!first || !condition || !/^(?:_, )*err :?= /.test(first.text())) return [];
    return [{ start: spanOf(node).start, end: spanOf(condition).start, text: `${first.text()}\nif ` }];
  });
}

/** An input file that is missing must show, although the reporter had no need to look at that error. */
const keptFileErrors = ({ statements }: Body): Splice[] =>
  statements
    .filter((node) => /^\w+, _ := (?:os|ioutil)\.(?:ReadFile|Open)\(/.test(node.text()))
    .map((node) => replace(node, node.text().replace(', _ ', ', err ')));

/** Pasted statements declare a variable twice, or not at all. */
function redeclarations({ statements }: Body, outer: string[]): Splice[] {
  const declared = new Set<string>();
  return statements.flatMap((node) => {
    for (const spec of isKind(node, 'var_declaration') ? nodesOf(node, 'var_spec') : [])
      for (const name of spec.fieldChildren('name')) declared.add(name.text());
    const operator = node.children().find((child) => /^:?=$/.test(child.text()));
    const targets = partsOf(node.field('left')).filter((one) => one.text() !== '_');
    if (!operator || targets.length === 0 || !targets.every((one) => one.kind() === 'identifier')) return [];
    const isKnown = (name: string) => declared.has(name) || (operator.text() === '=' && outer.includes(name));
    const wanted = targets.every((one) => isKnown(one.text())) ? '=' : ':=';
    for (const target of wanted === ':=' ? targets : []) declared.add(target.text());
    return operator.text() === wanted ? [] : [replace(operator, wanted)];
  });
}

const FAILS_IF: Record<string, (a: string, b: string) => string> = {
  Equal: (a, b) => `want, got := ${a}, ${b}; !reflect.DeepEqual(want, got)`,
  NotEqual: (a, b) => `want, got := ${a}, ${b}; reflect.DeepEqual(want, got)`,
  Len: (a, b) => `got := len(${a}); got != ${b}`,
  EqualError: (a, b) => `got := fmt.Sprint(${a}); got != ${b}`,
  ErrorContains: (a, b) => `got := ${a}; got == nil || !strings.Contains(got.Error(), ${b})`,
  ErrorIs: (a, b) => `got := ${a}; !errors.Is(got, ${b})`,
  NoError: (a) => `got := ${a}; got != nil`,
  Nil: (a) => `got := ${a}; got != nil`,
  Error: (a) => `got := ${a}; got == nil`,
  NotNil: (a) => `got := ${a}; got == nil`,
  True: (a) => `got := ${a}; !got`,
  False: (a) => `got := ${a}; got`,
};

/** For a project that does not have testify. */
function plainAssertions({ root }: Body): Splice[] {
  return nodesOf(root, 'expression_statement').flatMap((statement) => {
    const { callee = '', values = [] } = callIn(statement) ?? {};
    const name = /^(?:assert|require)\.(\w+)$/.exec(callee)?.[1] ?? '';
    const [test, a = '', b = ''] = values.map((value) => value.text());
    if (!Object.hasOwn(FAILS_IF, name)) return [];
    return [replace(statement, `if ${FAILS_IF[name]?.(a, b)} {\n${test}.Fatalf("${name}: got %v", got)\n}`)];
  });
}

export function normalise(
  body: string,
  { test, outer, hasTestify }: { test: string; outer: string[]; hasTestify: boolean },
) {
  const steps = [
    givingUp,
    lastReturn,
    (parsed: Body) => ownChecks(parsed, test),
    hoistedCalls,
    keptFileErrors,
    (parsed: Body) => redeclarations(parsed, outer),
    ...(hasTestify ? [] : [plainAssertions]),
  ];
  return steps.reduce((text, step) => rewritten(grammar, text, step), body);
}

/** Go refuses a variable that is never read. */
export function usingAllVariables(root: SyntaxNode): Splice[] {
  const isRead = (node: SyntaxNode) => {
    const holder = node.parent()?.parent();
    const isSet = isKind(holder, 'short_var_declaration', 'assignment_statement');
    return !isSet || holder?.field('left')?.id() !== node.parent()?.id();
  };
  // An `if` that declares the name anew reads its own variable.
  const hides = (node: SyntaxNode, name: string) =>
    node.kind() === 'if_statement' &&
    node.field('initializer')?.text().split(':=')[0]?.split(/\W+/).includes(name) &&
    node.field('initializer')?.kind() === 'short_var_declaration';
  return nodesOf(root, 'block').flatMap((block) => {
    const statements = statementsOf(block);
    const seen = new Set(['_']);
    return statements.flatMap((statement, at) => {
      const targets = isKind(statement, 'short_var_declaration')
        ? partsOf(statement.field('left'))
        : isKind(statement, 'var_declaration')
          ? nodesOf(statement, 'var_spec').flatMap((spec) => spec.fieldChildren('name'))
          : [];
      const names = targets.flatMap(namesIn).filter((name) => !seen.has(name) && seen.add(name));
      const later = (name: string) => statements.slice(at + 1).filter((one) => !hides(one, name));
      const isUsed = (name: string) =>
        later(name).some((one) => nodesOf(one, 'identifier').some((node) => node.text() === name && isRead(node)));
      return names.filter((name) => !isUsed(name)).map((name) => insertAt(spanOf(statement).end, `\n_ = ${name}`));
    });
  });
}
