/** Makes a test of one of the project's crates out of a snippet's parts. */
import { readFileSync } from 'node:fs';
import { posix } from 'node:path';
import { oneLine } from '@/lib/domain/text/clip';
import type { Program } from '@/runner/ecosystems/kit/reproduce/compiled/dialect';
import { DID_NOT_END, marked } from '@/runner/ecosystems/kit/reproduce/compiled/script';
import {
  freeName,
  layOutCode,
  licenceIn,
  paragraphs,
  parseBody,
  rewritten,
  type Body,
} from '@/runner/ecosystems/kit/reproduce/compiled/source';
import { wordsOf } from '@/runner/ecosystems/kit/reproduce/source-text';
import { isFunction, isKind, nodesOf, spanOf, type SyntaxNode } from '@/runner/syntax';
import { insertAt, replace, type Splice } from '@/runner/syntax/edit';
import { checks, grammar, macroArguments, macroName } from './dialect';
import type { Crate, Project } from './project';
import { TARGET, harnessOf } from './harness';

/** Every crate declares some of these, so they do not show that a value is the project's. */
export const COMMON =
  /^(?:new|from|into|default|fmt|len|iter|next|clone|to_string|as_str|get|push|insert|map|parse|unwrap|collect|eq|Result|Error|main|f|value|result)$/;

export function attributesOf(item: SyntaxNode | null): string[] {
  const before = item?.prevAll().filter((node) => !String(node.kind()).endsWith('comment')) ?? [];
  const count = before.findIndex((node) => node.kind() !== 'attribute_item');
  return before
    .slice(0, count < 0 ? undefined : count)
    .map((node) => node.text())
    .reverse();
}

/** A test has no result: `?` becomes `unwrap`, and the last expression a statement. */
function asTestBody({ root, statements }: Body): Splice[] {
  const isOwn = (node: SyntaxNode) =>
    node.ancestors().filter((one) => isFunction(one) || isKind(one, 'async_block')).length === 1;
  const inMacros = nodesOf(root, 'token_tree').flatMap((tree) =>
    tree.children().filter((token) => token.text() === '?' && !/\|/.test(tree.text())),
  );
  const marks = [...nodesOf(root, 'try_expression').flatMap((node) => node.children().slice(-1)), ...inMacros];
  const results = nodesOf(root, 'return_expression').filter((node) => node.text() === 'return Ok(())');
  const last = statements.at(-1);
  const isOpen = last && !/[;}]$/.test(last.text());
  const ending =
    last && /^Ok\(\(\)\);?$/.test(last.text()) ? replace(last, '') : isOpen && insertAt(spanOf(last).end, ';');
  return [
    ...marks.filter(isOwn).map((mark) => replace(mark, '.unwrap()')),
    ...results.filter(isOwn).map((node) => replace(node, 'return')),
    ...(ending ? [ending] : []),
  ];
}

function recording(code: string): string {
  const body = parseBody(grammar, code);
  const prints = nodesOf(body.root, 'macro_invocation').filter((node) => /^print(?:ln)?$/.test(macroName(node)));
  const edits = prints.map((node) => {
    const line = `format!(${macroArguments(node).join(', ') || '""'})`;
    return replace(node, `record(${macroName(node) === 'print' ? line : `${line} + "\\n"`})`);
  });
  return body.edited(edits);
}

const RECORDER = `thread_local!(static PRINTED: std::cell::RefCell<String> = Default::default());
fn record(text: String) {
PRINTED.with(|printed| printed.borrow_mut().push_str(&text));
}`;

/** If a function prints, copies of them all inside the body hide those beside it. */
function gathered(text: string, declarations: string[]): string | null {
  const functions = declarations.filter((item) => /^(?:pub )?fn /.test(item));
  const copies = functions.some((item) => recording(item) !== item) ? functions.map(recording) : [];
  if (copies.length === 0 && recording(text) === text) return null;
  return [RECORDER, ...copies, recording(text), 'print!("{}", PRINTED.with(|printed| printed.borrow().clone()));'].join(
    '\n',
  );
}

interface Parts {
  body: string;
  items: string[];
  entry: SyntaxNode | null;
}

export function programOf(project: Project, crate: Crate, { body, items, entry }: Parts, features: string[]): Program {
  const pasted = parseBody(grammar, body);
  const attributes = attributesOf(entry).map((text) => text.replace('::main', '::test'));
  const kept = attributes.filter((text) => /::test|should_panic/.test(text));
  const isAsync =
    /^(?:pub )?async/.test(entry?.text() ?? '') || (!entry && /\.await\b/.test(body) && !/\basync\b/.test(body));
  const head = [
    ...(kept.some((text) => text.includes('::test')) ? [] : [isAsync ? '#[tokio::test]' : '#[test]']),
    ...kept,
  ];
  const external = crate.isOfFirstEdition && !items.some((item) => item.includes(`extern crate ${crate.name}`));
  const uses = items.filter((item) => /^(?:use|extern|#\[macro_use)/.test(item));
  const declarations = items.filter((item) => !uses.includes(item));
  const fileOf = (name: string, code: string) =>
    paragraphs(
      '#![allow(unused)]',
      [...(external ? [`#[macro_use]\nextern crate ${crate.name};`] : []), ...uses].join('\n'),
      ...declarations.map((item) => layOutCode(grammar, item, 0)),
      `${head.join('\n')}\n${isAsync ? 'async ' : ''}fn ${name}() {\n${code}\n}`,
    );

  const imported = (ours: boolean) =>
    uses
      .filter(
        (item) => project.crates.some(({ name }) => new RegExp(String.raw`^use (?:::)?${name}\b`).test(item)) === ours,
      )
      .flatMap((item) => item.match(/\w+/g) ?? []);
  const [ours, others] = [imported(true), imported(false)];
  const isDeclared = (name: string) =>
    !COMMON.test(name) && !others.includes(name) && project.crates.some(({ declares }) => declares.has(name));
  const variables = nodesOf(pasted.root, 'let_declaration').map((node) => node.field('pattern')?.text());
  const nameFor = (title: string) => `regression_${wordsOf(title).join('_')}`;

  return {
    body: rewritten(grammar, body, asTestBody),
    declarations,
    isProjects: (name) =>
      project.crates.some((one) => one.name === name) ||
      (!/^(?:use|self|as)$/.test(name) && ours.includes(name)) ||
      (isDeclared(name) && !variables.includes(name)),
    ...checks,
    gathered: (text) => gathered(text, declarations),
    assemble(text, { title, probing, seconds }) {
      const watchdog = `std::thread::spawn(|| {\nstd::thread::sleep(std::time::Duration::from_secs(${seconds}));\neprintln!("${DID_NOT_END}");\nstd::process::exit(2);\n});`;
      const code = [seconds && layOutCode(grammar, watchdog, 1), marked(layOutCode(grammar, text, 1), grammar.indent)];
      const runtime = probing ? readFileSync(new URL('./probe.rs', import.meta.url), 'utf8') : '';
      const source = fileOf(nameFor(title), code.filter(Boolean).join('\n')) + runtime;
      return { source, name: `${TARGET}.rs`, harness: harnessOf(crate, features, source) };
    },
    async tests(text, title) {
      const { repository, base } = project.workspace;
      const name = nameFor(title);
      const content = fileOf(name, `    // ${oneLine(title)}\n${layOutCode(grammar, text, 1)}`);
      if (crate.testsRoot) {
        const before = (await repository.readFile(base, crate.testsRoot)) ?? '';
        const module = layOutCode(grammar, `mod ${name} {\n${content}}`, 0);
        return [
          { path: crate.testsRoot, name, content: paragraphs(before.trimEnd(), `// ${oneLine(title)}\n${module}`) },
        ];
      }
      const pathOf = (stem: string) => posix.join(crate.folder, 'tests', `${stem}.rs`);
      const licence = licenceIn(await repository.readFile(base, crate.root));
      return [
        { path: pathOf(freeName(name, pathOf, project.files)), name, content: paragraphs(licence, content.trimEnd()) },
      ];
    },
  };
}
