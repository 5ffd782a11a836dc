import { describe, expect, it } from 'vitest';
import { exitCodeIn, fenced, useProject } from '@/test/support/reproduce';

const notes = useProject(
  (pick) => ({
    'package.json': '{ "name": "notes", "main": "index.js" }',
    'README.md': "```js\nimport { render, parse } from 'notes';\nrender('*hi*');\nparse('a: 1');\n```\n",
    'index.js': String.raw`
exports.render = (text) => text.split('\n').map((line) => '<p>' + line.replace(/\*(.+${pick('', '?')})\*/g, '<b>$1</b>') + '</p>\n').join('');
exports.parse = (text) => {
  ${pick('', "if (/:.*:/.test(text)) throw new Error('one colon a line');")}
  return Object.fromEntries(text.trim().split('\n').map((line) => line.split(': ')));
};
exports.read = (path) => require('fs').readFileSync(path, 'utf8').${pick('', 'trim().')}split('\n');
exports.link = ({ url, hash }) => ${pick('url', "url.split('#')[0] + hash")};
exports.isTag = (text) => /^#\w+${pick('', '$')}/.test(text);
exports.check = (n) => ({ success: ${pick('true', 'n > 0')}, data: n });
exports.title = (text) => {
  ${pick('', "if (!text.includes('#')) throw new TypeError('A note needs a title');")}
  return /# (.*)/.exec(text)[1];
};
exports.open = (id) => { throw new Error(${pick("'No note {id}'", "'No note ' + id")}); };
exports.tags = (text) => text.split(' ')${pick('', '.filter(Boolean)')};`,
  }),
  { test: '' },
);

const js = (...lines: string[]) => fenced('js', ...lines);
const out = (...lines: string[]) => fenced('', ...lines);
const NOTES = "const notes = require('notes');";
const BOLD = fenced('markdown', '*a* and *b*', 'end');
const RESULTS = `### 😯 What is actually happening?${fenced('html', '<p><b>a* and *b</b></p>', '<p>end</p>')}### Expected/desired outcome${fenced('html', '<p>', '  <b>a</b> and <b>b</b>', '</p>', '<p>end</p>')}`;
const TITLE = js(NOTES, "const title = notes.title('no heading');");
const CRASH = out("TypeError: Cannot read properties of null (reading '1')");
const LINK = js("const url = notes.link({ url: window.location.href, hash: '' });");

describe('a reproducer that passes with the fix is written from', () => {
  it.each(
    Object.entries({
      'a document with no code': `- [x] I expect a reply\n\n### Input${BOLD}${RESULTS}`,
      'a document that should be refused': `### To reproduce${fenced('yaml', 'a: b: c')}### Expected\nIt should be rejected.`,
      'a name that stands for a block': `${js(NOTES, 'console.log(notes.render(source));')}with${BOLD}${RESULTS}`,
      'a file in a block of its own': `${js(NOTES, "notes.read('./data/list.txt'); // ['a', ''], expected ['a']")}where \`list.txt\` is:${out('a')}`,
      "the page's address": `|||\n|-|-|\n| Page | https://example.com/#a |\n| Expected | https://example.com/ |\n| Result | https://example.com/#a |\n${LINK}`,
      'a page':
        fenced(
          'html',
          '<script src="https://cdn.example/notes.js"></script>',
          '<script>',
          "  document.getElementById('out').textContent = window.notes.isTag('#a b');",
          '</script>',
        ) + 'It shows `true` instead of `false`.',
      "a playground's leftovers": js(
        "import './styles.css';",
        "import React from 'react';",
        "import { isTag } from 'https://cdn.example/notes@1.1.0';",
        "result = isTag('#a b'); // true, expected false",
      ),
      'a boolean that is put in words': js(NOTES, "notes.isTag('#a b');") + 'That should not be considered valid.',
      'a verdict in a field': js(NOTES, 'notes.check(-1); // should fail'),
      'an error that is missed': js(NOTES, "notes.parse('a: b: c'); // doesn't throw"),
      'the one boolean that is reported': `\`isTag\` returns true for two words.${js(NOTES, "notes.isTag('#a b');", "notes.isTag('a');")}`,
      'results under two releases': `With 1.0.0:${js("notes.tags('a  b').length // 2")}With 1.1.0:${js("notes.tags('a  b').length // 3")}`,
      'two counts': js(NOTES, "notes.tags('a  b');") + 'I get three tags, where there should be two tags.',
      'a diff': js(NOTES, "console.log(notes.tags('a  b'));") + fenced('diff', "- [ 'a', 'b' ]", "+ [ 'a', '', 'b' ]"),
      'a crash that becomes a proper error': `${TITLE}<details><summary>Stack trace</summary>\n${CRASH}</details>`,
      'a crash that may be cured in either way': `${js(NOTES, "notes.title('no heading');")}${CRASH}It should work, or throw a RangeError or the like.`,
      'an error that only the title names': { title: 'TypeError on notes with no heading', description: TITLE },
      'an error that is badly worded': {
        title: 'The error message lacks the id',
        description: js(NOTES, 'notes.open(7);') + out('Error: No note {id}'),
      },
    }),
  )('%s', async (_, report) => {
    expect(await notes.outcome(report)).toEqual([1, 0]);
  });
});

describe('nothing is guessed from', () => {
  it.each(
    Object.entries({
      'a document with no word of what came of it': `${BOLD}Expected:${fenced('html', '<p>other</p>')}`,
      'an address with no word of what came of it': `On \`https://example.com/#a\`:${LINK}Expected: \`https://example.com/\``,
      'an input that gives the reported boolean by chance': `See \`some thing\`.${js(NOTES, 'notes.isTag(input); // false, expected true')}`,
      'a call that does not throw, beside one that does': `${js(NOTES, "notes.parse('a: b');")}This doesn't throw, but my own file gives a TypeError.`,
      'a boolean beside another result': `${js(NOTES, "notes.isTag('#a');")}It returns true, but the page shows \`a#\`.`,
      'a count of something else': js(NOTES, "notes.tags('a  b');") + 'I get three tags from what should be two words.',
    }),
  )('%s', async (_, report) => {
    expect(await notes.draft(report)).not.toHaveProperty('script');
  });
});

describe('a crash is not cured', () => {
  it('by another crash', async () => {
    const { script } = await notes.draft(TITLE + CRASH);
    expect(exitCodeIn({ 'index.js': 'exports.title = (text) => text.title.trim();' }, script)).toBe(125);
  });

  it('by a proper error, if the example should work', async () => {
    expect(await notes.outcome(`${TITLE}${CRASH}Such a note should be accepted.`)).toEqual([1, 125]);
  });
});
