/** Takes a snippet apart: what is run, and what is declared beside that. */
import type { Program } from '@/runner/ecosystems/kit/reproduce/compiled/dialect';
import {
  bodiesOf,
  lastOfEach,
  layOutCode,
  nameIn,
  namesIn,
  parseBody,
  parseSnippet,
} from '@/runner/ecosystems/kit/reproduce/compiled/source';
import { isKind, partsOf, type SyntaxNode } from '@/runner/syntax';
import { grammar } from './dialect';
import { normalise } from './normalise';
import type { Project } from './project';
import { programOf } from './program';

const TYPES = [
  'class_declaration',
  'interface_declaration',
  'enum_declaration',
  'record_declaration',
  'annotation_type_declaration',
];

const modifiersOf = (node: SyntaxNode) =>
  partsOf(node)
    .find((part) => part.kind() === 'modifiers')
    ?.text() ?? '';
/** A class inside another is static, and public so that a library can make one by reflection. */
function asMember(node: SyntaxNode): string {
  const isTop = node.parent()?.kind() === 'program';
  const modifiers = modifiersOf(node);
  const wanted = isKind(node, ...TYPES)
    ? ['public', 'static']
    : isKind(node, 'method_declaration') && /^$/.test(modifiers)
      ? ['static']
      : [];
  const added = isTop
    ? wanted.filter((word) => !modifiers.match(word === 'public' ? /\b(?:public|private|protected)\b/ : /\bstatic\b/))
    : [];
  const rest = node.text().slice(modifiers.length).trimStart();
  return layOutCode(grammar, [modifiers, ...added, rest].filter(Boolean).join(' '), 1);
}

export function readPrograms(project: Project, code: string): Program[] {
  const root = parseSnippet(grammar.path, code, true);
  if (!root) return [];
  const nodes = partsOf(root);
  const isHead = (node: SyntaxNode) => isKind(node, 'package_declaration', 'import_declaration');
  const isDeclared = (node: SyntaxNode) =>
    isKind(node, ...TYPES, 'method_declaration') ||
    (isKind(node, 'local_variable_declaration') && /private|static|public|protected/.test(modifiersOf(node)));
  const membersOf = (node: SyntaxNode) => (node.kind() === 'class_declaration' ? partsOf(node.field('body')) : []);
  const methods = nodes
    .flatMap((node) => [node, ...membersOf(node)])
    .filter((node) => node.kind() === 'method_declaration');
  const isPlain = (node: SyntaxNode) =>
    node.field('parameters')?.text() === '()' && node.field('type')?.text() === 'void';
  const isCalled = (node: SyntaxNode) => namesIn(root).filter((name) => name === nameIn(node)).length > 1;
  const runs = methods.filter(
    (node) =>
      nameIn(node) === 'main' ||
      (isPlain(node) &&
        (/@(?:[\w.]+\.)?Test\b/.test(modifiersOf(node)) || (/^test/.test(nameIn(node)) && !isCalled(node)))),
  );
  const hasLoose = nodes.some((node) => !isHead(node) && !isDeclared(node));
  const entries =
    runs.length > 0 || hasLoose
      ? runs
      : methods.filter((node) => isPlain(node) && !isCalled(node) && !modifiersOf(node).includes('@'));
  const headText = (kind: string) =>
    nodes.filter((node) => node.kind() === kind).map((node) => node.text().replace(/^\w+\s+|\s*;$/g, ''));

  return bodiesOf(
    root,
    entries,
    nodes.filter((node) => isHead(node) || isDeclared(node)),
  ).flatMap(({ entry, body }) => {
    const holder = entry?.ancestors().find((node) => node.kind() === 'class_declaration');
    const holds = (node: SyntaxNode) => node.id() === holder?.id();
    const isField = (node: SyntaxNode) =>
      entry !== null && isKind(node, 'local_variable_declaration') && !body.includes(node.text());
    const all = nodes
      .filter((node) => isDeclared(node) || isField(node))
      .flatMap((node) => (holds(node) ? membersOf(node) : [node]));
    const kept = all.filter((node) => !entries.some((one) => one.id() === node.id()));
    const members = lastOfEach(kept, (node) =>
      isKind(node, ...TYPES) ? nameIn(node) : (node.text().split(/[{=]/)[0] ?? ''),
    ).map(asMember);
    const pasted = parseBody(grammar, body);
    const parameter = /(\w+)(?:\[\])?\)$/.exec(entry?.field('parameters')?.text() ?? '')?.[1];
    const expected = entry && /expected\s*=\s*([\w.]+)\.class/.exec(modifiersOf(entry))?.[1];
    const text = normalise(project, body, code);
    const lines = [
      parameter && namesIn(pasted.block).includes(parameter) && `String[] ${parameter} = {};`,
      expected ? `try {\n${text}\n} catch (${expected} expected) {\nreturn;\n}\nfail("expected ${expected}");` : text,
    ];
    const parent = partsOf(holder?.field('superclass'))[0]?.text();
    const parts = {
      members,
      parent,
      holder: holder && nameIn(holder),
      given: headText('import_declaration'),
      package: headText('package_declaration')[0],
    };
    return programOf(project, { ...parts, body: lines.filter(Boolean).join('\n') }) ?? [];
  });
}
