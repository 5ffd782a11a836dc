import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';

const LANGUAGE_NAMES = [
  /\b(?:javascript|typescript|python3?|golang|rust|java|kotlin|ruby|php)\b/i,
  /\b(?:npm|npx|pnpm|yarn|pip3?|venv|cargo|maven|gradle)\b/i,
  /\b(?:jest|vitest|mocha|ava|jasmine|pytest|unittest|rspec|phpunit)\b/i,
  /\b(?:Traceback|Uncaught)\b/,
  /node modules|package\\?\.json|pyproject|go\\?\.mod|node:test|(?<!\w\[)'(?:node|go)'/,
  /\.(?:py|[cm]?js|[cm]?ts|[jt]sx|go|rs|rb)['"`$]|\[cm\]|\[jt\]s/,
];

/** A comment may give an example from one language. */
const isComment = (line) => /^\s*(?:\/\/|\/?\*)/.test(line);
const splitNames = (line) => line.replace(/([a-z])([A-Z])/g, '$1 $2').replaceAll('_', ' ');
const namesLanguage = (line) => LANGUAGE_NAMES.some((name) => name.test(line) || name.test(splitNames(line)));

it('reads a patch’s syntax by roles and constructs, and not by one parser’s kinds of node', () => {
  const root = join(import.meta.dirname, 'engine/proof');
  const files = readdirSync(root, { recursive: true }).filter((file) => /(?<!\.test)\.ts$/.test(file));
  expect(files.filter((file) => /\bisKind\(|\bnodesOf\(/.test(readFileSync(join(root, file), 'utf8')))).toEqual([]);
});

it.each(['engine', 'workspace', 'phases', 'bug-report'])(
  'names no language, package manager or test framework in %s',
  (folder) => {
    const root = join(import.meta.dirname, folder);
    const files = readdirSync(root, { recursive: true }).filter(
      (file) => /\.\w+$/.test(file) && !/\.test\./.test(file),
    );
    const found = files.flatMap((file) => {
      if (!file.endsWith('.ts')) return /\.(?:py|[cm]?js)$/.test(file) ? [`${file} is a program for one runtime`] : [];
      const lines = readFileSync(join(root, file), 'utf8').split('\n');
      return lines.flatMap((line, index) =>
        !isComment(line) && namesLanguage(line) ? [`${file}:${index + 1}: ${line.trim()}`] : [],
      );
    });
    expect(found).toEqual([]);
  },
);
