/** Takes a snippet apart: what is run, and what is declared beside that. */
import type { Program } from '@/runner/ecosystems/kit/reproduce/compiled/dialect';
import {
  bodiesOf,
  codeOnly,
  editedText,
  insideOf,
  lastOfEach,
  nameIn,
  namesIn,
  parseSnippet,
} from '@/runner/ecosystems/kit/reproduce/compiled/source';
import { isKind, partsOf, type SyntaxNode } from '@/runner/syntax';
import { replace } from '@/runner/syntax/edit';
import { grammar } from './dialect';
import type { Crate, Project } from './project';
import { COMMON, attributesOf, programOf } from './program';
import { featuresOf } from './harness';

const ITEM = /_item$|^(?:use|extern_crate)_declaration$|^macro_definition$/;
function crateOf({ crates }: Project, names: string[]): Crate | undefined {
  const named = crates.filter(({ name }) => names.includes(name));
  const reachesAll = (crate: Crate) =>
    named.every(({ name }) => name === crate.name || crate.dependencies.includes(name));
  const score = ({ declares }: Crate) => new Set(names.filter((name) => declares.has(name) && !COMMON.test(name))).size;
  if (named.length > 0) return [...named, ...crates].find(reachesAll) ?? named[0];
  const best = Math.max(...crates.map(score));
  // The crate at the top mostly passes on what those below it declare.
  return best > 0 ? crates.find((crate) => score(crate) * 2 >= best) : undefined;
}

/** Parses a snippet, with the tests of a `mod tests` on its top level. Documentation hides lines behind `#`. */
function parsedFlat(code: string): SyntaxNode | null {
  const root = parseSnippet(grammar.path, code.replace(/^# (?=use |fn |let |Ok|\})/gm, ''), true);
  const modules = partsOf(root).filter((node) => node.kind() === 'mod_item' && /#\[(?:\w+::)?test/.test(node.text()));
  if (!root || modules.length === 0) return root;
  const marks = partsOf(root).filter((node) => node.text() === '#[cfg(test)]');
  const edits = [
    ...modules.map((node) => replace(node, insideOf(node.field('body')))),
    ...marks.map((node) => replace(node, '')),
  ];
  return parseSnippet(grammar.path, editedText(root, edits), true);
}

export function readPrograms(project: Project, code: string, reportText: string): Program[] {
  const root = parsedFlat(code);
  const crate = root && crateOf(project, codeOnly(root).split(/\W+/));
  if (!root || !crate) return [];
  const nodes = partsOf(root);
  const items = nodes.filter((node) => ITEM.test(String(node.kind())));
  const functions = items.filter(
    (node) => node.kind() === 'function_item' && node.field('parameters')?.text() === '()',
  );
  const runs = functions.filter(
    (node) => nameIn(node) === 'main' || attributesOf(node).some((text) => /\btest\b/.test(text)),
  );
  const isCalled = (node: SyntaxNode) => nodes.some((other) => other !== node && namesIn(other).includes(nameIn(node)));
  const entries = runs.length > 0 || items.length < nodes.length ? runs : functions.filter((node) => !isCalled(node));

  const kept = items.filter(
    (node) => !entries.includes(node) && !isKind(node, 'attribute_item', 'inner_attribute_item'),
  );
  const unique = lastOfEach(kept, (node) => (nameIn(node) ? `${node.kind()} ${nameIn(node)}` : codeOnly(node)));
  const declared = new Set(unique.map(nameIn));
  // From outside, the crate goes by its name.
  const fromOutside = (text: string) =>
    text.replace(/\b(?:crate|super)::(?=(\w*))/g, (prefix, next: string) =>
      next && declared.has(next) ? prefix : `${crate.name}::`,
    );
  const texts = unique.map((node) => fromOutside([...attributesOf(node), node.text()].join('\n')));
  const features = featuresOf(crate, code, reportText);
  return bodiesOf(root, entries, items).map(({ entry, body }) =>
    programOf(
      project,
      crate,
      { entry, body: fromOutside(body), items: texts.filter((text) => isAvailable(text, crate, declared)) },
      features,
    ),
  );
}

/** An import from a crate that the project lacks is often for no more than `main`'s result. */
function isAvailable(item: string, { name, dependencies }: Crate, declared: Set<string>): boolean {
  const from = /^use (?:::)?([a-z]\w*)(?:::|;)/.exec(item)?.[1];
  return !from || [name, ...dependencies, ...declared, 'std', 'core', 'alloc', 'self'].includes(from);
}
