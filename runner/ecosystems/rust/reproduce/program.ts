/** Reads a snippet as an integration test of one of the project's crates. */
import { readFileSync } from 'node:fs';
import { posix } from 'node:path';
import { oneLine } from '@/lib/domain/text/clip';
import type { Harness, Program } from '@/runner/ecosystems/kit/reproduce/compiled/dialect';
import { filesInReport, withReportFiles } from '@/runner/ecosystems/kit/reproduce/compiled/report-files';
import { DID_NOT_END, logHas, logMatches, marked } from '@/runner/ecosystems/kit/reproduce/compiled/script';
import {
  bodiesOf,
  codeOnly,
  editedText,
  freeName,
  insideOf,
  lastOfEach,
  layOutCode,
  licenceIn,
  namesIn,
  paragraphs,
  parseBody,
  parseSnippet,
  rewritten,
  type Body,
} from '@/runner/ecosystems/kit/reproduce/compiled/source';
import { escapePattern, wordsOf } from '@/runner/ecosystems/kit/reproduce/source-text';
import { quote as shellWord } from '@/runner/sandbox/shell';
import { isFunction, isKind, nodesOf, partsOf, spanOf, type SyntaxNode } from '@/runner/syntax';
import { insertAt, replace, type Splice } from '@/runner/syntax/edit';
import { checks, grammar, linesOfChecks, macroArguments, macroName, quote } from './dialect';
import type { Crate, Project } from './project';

const TARGET = 'reported_example';
const ITEM = /_item$|^(?:use|extern_crate)_declaration$|^macro_definition$/;
/** Every crate declares some of these, so they do not show that a value is the project's. */
const COMMON =
  /^(?:new|from|into|default|fmt|len|iter|next|clone|to_string|as_str|get|push|insert|map|parse|unwrap|collect|eq|Result|Error|main|f|value|result)$/;

const nameIn = (node: SyntaxNode) => node.field('name')?.text() ?? '';

function attributesOf(item: SyntaxNode | null): string[] {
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

function gathered(text: string): string | null {
  const body = parseBody(grammar, text);
  const prints = nodesOf(body.root, 'macro_invocation').filter((node) => /^print(?:ln)?$/.test(macroName(node)));
  const edits = prints.map((node) => {
    const line = `format!(${macroArguments(node).join(', ') || '""'})`;
    return replace(node, `printed.push_str(&${macroName(node) === 'print' ? line : `(${line} + "\\n")`})`);
  });
  return prints.length > 0 ? `let mut printed = String::new();\n${body.edited(edits)}\nprint!("{}", printed);` : null;
}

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

/** Those that the report turns on, that the compiler asked for, or that are named after a crate which the code uses. */
function featuresOf({ features }: Crate, code: string, reportText: string): string[] {
  const lists =
    `${code}\n${reportText}`.match(
      /\bfeatures? ?=? ?\[[^\]]{0,300}\]|--features[ =]\S{1,200}|\/\/ features: .*|[\w-]{1,40}[`"']? feature\b|\bfeature [`"'][\w-]{1,40}/g,
    ) ?? [];
  const asked = lists.flatMap((text) => text.match(/[\w-]+/g) ?? []);
  const isUsed = (feature: string) =>
    new RegExp(String.raw`(?<![\w:])${escapePattern(feature.replaceAll('-', '_'))}(?:_json)?::`).test(code);
  return features.filter(
    (one) => !/^(?:default|std|alloc|core|nightly|unstable)$/.test(one) && (asked.includes(one) || isUsed(one)),
  );
}

function harnessOf(crate: Crate, features: string[], source: string): Harness {
  const kind = crate.findsTests ? 'test' : 'example';
  const folder = shellWord(posix.join(crate.folder, `${kind}s`));
  const options = [
    crate.folder !== '.' && `--manifest-path ${shellWord(`${crate.folder}/Cargo.toml`)}`,
    `--workspace --${kind} ${TARGET}`,
    features.length > 0 &&
      `--features ${shellWord(features.map((feature) => `${crate.package}/${feature}`).join(','))}`,
  ];
  const lines = linesOfChecks(source).join('|');
  return {
    before: `# Cargo finds a test only in its package, so the file lies there while the script runs.\nfolder=${folder}\n[ -d "$folder" ] || { mkdir "$folder" && made=$folder; } || exit 125`,
    file: `"$folder/${TARGET}.rs"`,
    cleanUp: `rm -f "$folder/${TARGET}.rs"; [ -z "$made" ] || rmdir "$made"`,
    run: `cargo test --offline --quiet ${options.filter(Boolean).join(' ')} -- --nocapture --format pretty`,
    started: '^running 1 test',
    passed: '^test result: ok. 1 passed',
    failedCheck: logMatches(`panicked at .*${TARGET}.rs:(${lines || 0}):|test did not panic`),
    hang: logHas(DID_NOT_END),
  };
}

interface Parts {
  body: string;
  items: string[];
  entry: SyntaxNode | null;
}

function programOf(
  project: Project,
  crate: Crate,
  { body, items, entry }: Parts,
  features: string[],
  reportText: string,
): Program {
  const pathWith = (name: string, content: string) =>
    `&{\nlet path = std::env::temp_dir().join(${quote(name)});\nstd::fs::write(&path, ${quote(content)}).unwrap();\npath\n}`;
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
    body: rewritten(
      grammar,
      pasted.edited(withReportFiles(pasted.root, filesInReport(reportText), pathWith)),
      asTestBody,
    ),
    declarations,
    isProjects: (name) =>
      project.crates.some((one) => one.name === name) ||
      (!/^(?:use|self|as)$/.test(name) && ours.includes(name)) ||
      (isDeclared(name) && !variables.includes(name)),
    ...checks,
    gathered,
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
      reportText,
    ),
  );
}

/** An import from a crate that the project lacks is often for no more than `main`'s result. */
function isAvailable(item: string, { name, dependencies }: Crate, declared: Set<string>): boolean {
  const from = /^use (?:::)?([a-z]\w*)(?:::|;)/.exec(item)?.[1];
  return !from || [name, ...dependencies, ...declared, 'std', 'core', 'alloc', 'self'].includes(from);
}
