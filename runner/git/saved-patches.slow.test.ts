import { expect, it } from 'vitest';
import { decodeText } from '@/lib/domain/text/decode-text';
import { storableText } from '@/lib/domain/text/storable-text';
import { normalizePatch } from '@/lib/domain/patch';
import { crlf, SAVED_AS, utf16 } from '@/test/support/files';
import { createRepository } from '@/test/support/repository';
import { withTestContext } from '@/test/support/workspace';

const files = (value) => ({
  'src/a.js': `function a() {  \n\n  const b = 0; \n  return ${value};\n}\n\n`,
  'dos.txt': `one\r\n\r\ntwo ${value}\r\nthree`,
});
const eachLine = (change) => (text) => text.replace(/^.*$/gm, change);
const unix = (text) => text.replaceAll('\r', '');

const SPOILED = {
  ...Object.fromEntries(Object.entries(SAVED_AS).map(([how, save]) => [how, (text) => decodeText(save(text))])),
  'a text area, which has no CRLF': unix,
  'every line end made CRLF': (text) => crlf(unix(text)),
  'trailing white space trimmed': eachLine((line) => line.trimEnd()),
  'each line trimmed': eachLine((line) => line.trim()),
  'two spaces added to each line': (text) => eachLine((line) => `${line}  `)(unix(text)),
  'lines padded by a terminal': (text) => eachLine((line) => line.padEnd(80))(unix(text)),
  'a web page’s no-break spaces': (text) => text.replace(/^ /gm, '\u00A0'),
  'a quotation in a mail': (text) => eachLine((line) => `> ${line}`.trimEnd())(unix(text)),
  'a code fence, trimmed and in CRLF': (text) => crlf(`Try:\n\`\`\`diff\n${unix(text).trim()}\n\`\`\`\n`),
};

it('a patch in UTF-16 that was sent as UTF-8 is refused, with the cure', () => {
  const sent = storableText(utf16('--- a/x\n+++ b/x\n@@ -1 +1 @@\n-a\n+b\n').toString());
  expect(normalizePatch(sent).problem).toMatch(/UTF-16. Save it as UTF-8/);
});

it('a patch gives its author’s tree, however it was saved or pasted', async () => {
  const repository = createRepository();
  const base = repository.commit('Start', files(1));
  repository.commit('First try', files(2));
  repository.commit('Second try', files(3));
  const tree = repository.git('rev-parse', 'HEAD^{tree}');
  const made = {
    diff: `${repository.git('diff', '--no-prefix', base, 'HEAD')}\n`,
    'format-patch': repository.git('format-patch', '--stdout', base),
  };
  await withTestContext(repository.path, {}, async ({ workspace }) => {
    for (const [command, text] of Object.entries(made)) {
      for (const [how, spoil] of Object.entries(SPOILED)) {
        const { patch, problem } = normalizePatch(spoil(text));
        const applied = problem ?? (await workspace.repository.applyPatch(base, patch));
        expect.soft(applied, `${command}: ${how}`).toEqual({ tree });
      }
    }
    const ofOtherCode = normalizePatch(made.diff.replace('const b', 'const c')).patch;
    expect(await workspace.repository.applyPatch(base, ofOtherCode)).toHaveProperty('problem');
  });
});
