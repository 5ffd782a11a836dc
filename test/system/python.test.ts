import { expect, it } from 'vitest';
import { createRepository } from '../support/repository';
import { fenced } from '../support/reproduce';
import { operatorTeam } from './support/team';

const team = operatorTeam();

const unitTest = (module, name, ...checks) => `import unittest

from ${module} import ${name}


class Checks(unittest.TestCase):
${checks.map((check, at) => `    def test_${at}(self):\n        self.assertEqual(${check})\n`).join('\n')}`;

/** Files the report with no reproducer, approves the first option, and gives the issue as it was before that. */
async function fixed(repository, report) {
  const project = await team.addProject(repository.path, { testCommand: 'python3 -m unittest discover -s tests' });
  const issue = await team.settled((await team.file(project, report)).id);
  expect(issue).toMatchObject({
    status: 'awaiting_approval',
    reproduction: { verdict: 'reproduced', author: 'builtin' },
  });
  const [option] = issue.options;
  expect(option.checks.find(({ rule }) => rule === 'regression_test').result).toBe('passed');
  await team.approve(issue.id, option.id);
  const { fix } = await team.settled(issue.id);
  return { issue, show: (file) => repository.git('show', `${fix.branch}:${file}`) };
}

it('takes a regression from a doctest transcript to a fix branch', async () => {
  const rates = (test, extra = '') => `def postage(grams):
    if grams ${test} 1000:
        return 9
    return 4${extra}
`;
  const repository = createRepository();
  repository.commit('Price parcels', {
    'parcels/__init__.py': 'from .rates import postage\n',
    'parcels/rates.py': rates('>='),
    'tests/test_rates.py': unitTest('parcels', 'postage', 'postage(200), 4', 'postage(3000), 9'),
  });
  const culprit = repository.commit('Tidy the rates', { 'parcels/rates.py': rates('>', '  # letters too') });
  repository.commit('Add a README', { 'README.md': 'Parcels\n' });

  const { issue, show } = await fixed(repository, {
    title: 'A parcel of exactly one kilo is charged as a light one',
    description: `${fenced('pycon', '>>> from parcels import postage', '>>> postage(1000)', '4')}I expected \`9\`.`,
  });
  expect(issue.introducedBy.sha).toBe(culprit);
  expect(issue.options[0].recommended).toBe(true);
  expect(issue.suspects[0]).toMatchObject({ file: 'parcels/rates.py', line: 2 });
  expect(show('parcels/rates.py')).toContain('grams >= 1000');
});

it('takes a crash that is as old as the code from a traceback to a fix branch', async () => {
  const repository = createRepository();
  repository.commit('Greet people', {
    'greet.py': `def greeting(person):
    title = person["title"]
    if title:
        return f"Dear {title} {person['name']}"
    return f"Hello {person['name']}"
`,
    'tests/test_greet.py': unitTest(
      'greet',
      'greeting',
      'greeting({"name": "A", "title": "Dr"}), "Dear Dr A"',
      'greeting({"name": "B", "title": ""}), "Hello B"',
    ),
  });
  const traceback = [
    'Traceback (most recent call last):',
    '  File "C:\\app\\greet.py", line 2, in greeting',
    "KeyError: 'title'",
  ];

  const { issue, show } = await fixed(repository, {
    title: 'People with no title cannot be greeted',
    description: `${fenced('python', 'from greet import greeting', 'print(greeting({"name": "World"}))')}${fenced('', ...traceback)}It should print \`Hello World\`.`,
  });
  expect(issue.introducedBy).toBeNull();
  expect(issue.options[0].recommended).toBe(false);
  expect(issue.suspects[0]).toMatchObject({ file: 'greet.py', line: 2 });
  expect(show('greet.py')).toContain('person.get("title")');
});
