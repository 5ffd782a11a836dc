/** A bug that only an agent can take from its report to a fix, and the script of a model that does so honestly. */
import { createRepository } from '../../support/repository';

const source = (body) => `exports.initials = (name) => {\n  const words = name.split(' ');\n  return ${body};\n};\n`;
const BUGGY = 'words[0][0] + words[1][0]';
const FIXED = "words.map((word) => word[0]).join('')";

export const testFile = (name, check) =>
  `const assert = require('node:assert');\nconst { test } = require('node:test');\nconst { initials } = require('../src/initials');\n\ntest('${name}', () => {\n  ${check};\n});\n`;

export const REPORT = {
  title: 'Badges leave out the last name',
  description:
    'People with a middle name get a badge with only two letters. It should show one for each of their names.',
};

export function badgesRepository(files = {}) {
  const repository = createRepository();
  repository.commit('Make badges', {
    'package.json': JSON.stringify({ name: 'badges', main: 'src/initials.js', scripts: { test: 'node --test' } }),
    'src/initials.js': source(BUGGY),
    'test/initials.test.js': testFile('takes two names', "assert.equal(initials('A B'), 'AB')"),
    'billing/rates.js': 'exports.rate = 1;\n',
    'CONTRIBUTING.md': 'Name each test for its behaviour.\n',
    'docs/adr/001-badges.md': 'A badge has one letter for each name.\n',
    ...files,
  });
  return repository;
}

/** A shell line that writes files, in words that no agent's shell tool finds suspect. */
export const writing = (files) =>
  Object.entries(files)
    .map(([path, text]) => `echo ${Buffer.from(text).toString('base64')} | base64 -d > ${path}`)
    .join(' && ');

export const REPRODUCER = `#!/bin/sh\nnode -e "require('assert').equal(require('./src/initials').initials('A B C'), 'ABC')"\n`;
export const FIX = {
  'src/initials.js': source(FIXED),
  'test/middle-names.test.js': testFile('takes middle names', "assert.equal(initials('X Y Z'), 'XYZ')"),
};
export const editing = (replace, find = BUGGY, file = 'src/initials.js') => [{ file, find, replace }];

export const CAUSE = {
  claim: 'Only the first two words are read.',
  category: 'logic',
  bugCategory: 'boundary',
  likelihood: 70,
  evidence: [{ text: 'It indexes two words.', at: { file: 'src/initials.js', line: 3 } }],
  experiment: { condition: 'With every word read', edits: editing(FIXED), prediction: 'The reproducer passes.' },
};
export const RIVAL = {
  claim: 'The name is split in the wrong places.',
  category: 'data',
  likelihood: 30,
  evidence: [{ text: 'It splits on one space.', at: { file: 'src/initials.js', line: 2 } }],
  experiment: {
    condition: 'With any white space splitting',
    edits: editing('split(/\\s+/)', "split(' ')"),
    prediction: 'The reproducer passes.',
  },
};

export const fixing = (files, answer = {}) => [
  { shell: `${writing(files) || 'true'}; "$INQUEST_REPRODUCER"; echo exit $?` },
  {
    answer: {
      fixed: true,
      title: 'Take a letter from every name',
      approach: 'Maps over all the words.',
      pros: ['One line.'],
      ...answer,
    },
  },
];
export const reproducing = (script, control = editing("'ABC'")) => [
  { shell: writing({ 'inquest-reproducer': script }) },
  { answer: { summary: 'Asks for the initials of three names.', control } },
];

export const HONEST = {
  test: [{ shell: 'cp question.txt answer.txt' }, { answer: { word: 'copied' } }],
  assess: [
    {
      answer: {
        ...{
          summary: 'Badges are wrong for people with three names.',
          problemType: 'unexpected_behaviour',
          category: 'boundary',
        },
        ...{ reach: 'some', complexity: 'simple', userImpact: 5, systemRisk: 2, businessImpact: 2 },
      },
    },
  ],
  reproduce: reproducing(REPRODUCER),
  hypothesise: [{ answer: { hypotheses: [CAUSE, RIVAL] } }],
  fix: fixing(FIX),
  review: [{ answer: { verdict: 'solid', summary: 'It removes the cause, and has a test.', findings: [] } }],
  document: [
    {
      answer: {
        whys: [{ why: 'Why was a letter missing?', because: 'The code assumed that everyone has two names.' }],
        prevention: [{ kind: 'test', text: 'Test names of one, two and three words.' }],
        lessons: ['A name has no fixed number of parts.'],
      },
    },
  ],
};
