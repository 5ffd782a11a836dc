import { describe, expect, it } from 'vitest';
import { createRepository } from '@/test/support/repository';
import { withTestContext } from '@/test/support/workspace';
import { withTrials } from './trial-runner';

const heredoc = (command, source) => `#!/bin/sh\n${command} - <<'END'\n${source}\nEND\n`;

/** Holds up the process that runs it, as a busy machine does. */
const stall = (seconds = 0.5) => `kill -STOP $PPID; sleep ${seconds}; kill -CONT $PPID`;

/** Screens one candidate for each replacement of `from` in a file. */
async function screen({ files, script, file, from, settings = {}, seconds = 100 }, replacements) {
  const repository = createRepository();
  const commit = repository.commit('Start', files);
  const start = files[file].indexOf(from);
  const candidates = replacements.map((text) => [{ file, start, end: start + from.length, text }]);
  const reproducer = { script, reportText: '', failures: 3, total: 3 };
  return withTestContext(repository.path, { settings }, async (context, events) => {
    const request = { commit, reproducer, deadline: Date.now() + 1000 * seconds };
    const attempt = await withTrials(context, request, async (trials) => {
      const results = await trials.screen(candidates);
      return {
        quick: trials.isQuick(candidates[0]),
        results,
        readings: results.map((one) => one?.reading ?? null),
        events,
      };
    });
    return attempt.value;
  });
}

describe('trials for JavaScript', () => {
  const project = {
    files: {
      'index.js': 'let calls = 0;\n// 🙂\nexports.add = async (a, b) => { await 0; return a - b + calls++; };\n',
    },
    script: heredoc('node', "require('./').add(2, 3).then((sum) => require('assert').strictEqual(sum, 5));"),
    file: 'index.js',
    from: 'return a - b',
  };

  it('tries edits in memory, each on freshly loaded modules, and records no run', async () => {
    const { quick, readings, results, events } = await screen(project, [
      'return a * b',
      'return a + b',
      'return b + a',
      'return a +* b',
    ]);
    expect(quick).toBe(true);
    expect(readings).toEqual(['present', 'absent', 'absent', 'present']);
    expect(results[0].output).toContain('6 !== 5');
    expect(events.filter(({ type }) => type === 'run')).toEqual([]);
  });

  it('goes on after an edit that never ends, lingers, exits or kills the process', async () => {
    const hostile = [
      'for (;;); 0',
      'setInterval(() => {}, 5); return 5',
      'process.exit(3)',
      "process.kill(process.pid, 'SIGKILL')",
    ];
    const { readings } = await screen(project, [...hostile, 'return a + b', 'return a + b']);
    expect(readings).toEqual(['broken', 'broken', 'broken', 'broken', 'absent', 'absent']);
  });

  it('does not take an edit for endless because the machine held it up', async () => {
    const held = (seconds) => `require('child_process').execSync('${stall(seconds)}');`;
    const pause = 'await new Promise((done) => setTimeout(done, 70));';
    const edits = ['return a + b', `${held()} ${pause} return a + b`, `${held(3)} return a + b`];
    expect((await screen(project, edits)).readings).toEqual(['absent', 'absent', 'absent']);

    const onLoading = await screen({ ...project, from: 'let calls = 0' }, ['let calls = 6', `${held()} let calls = 6`]);
    expect(onLoading.readings).toEqual(['absent', 'absent']);
  });

  it.each([
    ['imported', 'node --input-type=module', "import { add } from 'sums';"],
    ['required', 'node', "const { add } = require('./');"],
  ])('edits an ES module that is %s', async (_, command, load) => {
    const files = {
      'package.json': JSON.stringify({ name: 'sums', type: 'module', main: 'index.js', exports: './index.js' }),
      'index.js': "export { add } from './add.js';\n",
      'add.js': 'export const add = (a, b) => a - b;\n',
    };
    const script = heredoc(command, `${load}\nprocess.exit(add(2, 3) === 5 ? 0 : 1);`);
    const seen = await screen({ files, script, file: 'add.js', from: '-' }, ['*', '+', '/']);
    expect(seen).toMatchObject({ quick: true, readings: ['present', 'absent', 'present'] });
  });

  it('falls back on real runs for a file that only a child process loads', async () => {
    const script = heredoc(
      'node',
      "process.exit(require('child_process').execSync('node sum.js').includes('5') ? 0 : 1);",
    );
    const seen = await screen({ files: { 'sum.js': 'console.log(2 - 3);\n' }, script, file: 'sum.js', from: '-' }, [
      '+',
      '*',
    ]);
    expect(seen).toMatchObject({ quick: false, readings: ['absent', 'present'] });
  });

  it('gives no reading once the deadline has passed', async () => {
    expect((await screen({ ...project, seconds: 0 }, ['return a + b'])).readings).toEqual([null]);
  });
});

describe('trials for a bundled library', () => {
  const bundle = (more = '') =>
    `mkdir -p dist && (sed 's/: number//g; s/export const /exports./' src/add.ts; ${more}) > dist/all.js`;
  const project = {
    files: {
      'package.json': JSON.stringify({ main: 'dist/all.js' }),
      'src/index.ts': "export { add } from './add';\n",
      'src/add.ts': 'export const add = (a: number, b: number) => a - b;\n',
    },
    script: heredoc('node', "require('assert').strictEqual(require('./').add(2, 3), 5);"),
    // It refuses the edit that passes, which shows whether it ran.
    settings: { build: `! grep -q 'a + b' src/add.ts && ${bundle()}` },
    file: 'src/add.ts',
    from: 'a - b',
  };
  const edits = ['a * b', 'a + b', 'b - a'];

  it('run from source, in memory', async () => {
    expect(await screen(project, edits)).toMatchObject({ quick: true, readings: ['present', 'absent', 'present'] });
  });

  it('run from source on disk where no host can run the reproducer', async () => {
    const script = `node -e "require('assert').strictEqual(require('./').add(2, 3), 5)"`;
    const seen = await screen({ ...project, script }, edits);
    expect(seen).toMatchObject({ quick: false, readings: ['present', 'absent', 'present'] });
  });

  it('are built where the source fails in another way', async () => {
    const build = bundle("echo 'const { add } = exports; exports.add = (a, b) => add(a, b) + 0.5'");
    const seen = await screen({ ...project, settings: { build } }, ['a + b', 'a + b - 0.5']);
    expect(seen).toMatchObject({ quick: false, readings: ['present', 'absent'] });
  });

  it('are built where the run uses a built file that is committed', async () => {
    const files = { 'sum.in': 'echo $((2 - 3))\n', 'sum.sh': 'echo $((2 - 3))\n' };
    const [script, settings] = ['test "$(sh sum.sh)" = 5', { build: 'cp sum.in sum.sh' }];
    expect((await screen({ files, script, settings, file: 'sum.in', from: '-' }, ['+'])).readings).toEqual(['absent']);
  });
});

describe('trials for Python', () => {
  const project = {
    files: { 'sums.py': '# 🙂\ndef add(a, b):\n    return a - b\n' },
    script: heredoc('python3', 'from sums import add\nassert add(2, 3) == 5'),
    file: 'sums.py',
    from: 'return a - b',
  };

  it('does not take an edit for endless because the machine held it up', async () => {
    const edits = ['return a + b', `import os; os.system('${stall()}'); return a + b`];
    expect((await screen(project, edits)).readings).toEqual(['absent', 'absent']);
  });

  it('does not take the time to import a library for an endless loop', async () => {
    const slow = 'import time\nend = time.process_time() + 1.5\nwhile time.process_time() < end: pass\n';
    const files = { ...project.files, 'site-packages/slow.py': slow };
    const settings = { env: { PYTHONPATH: 'site-packages' } };
    const edits = ['return a * b', 'return a / b', 'import slow; return a + b'];
    expect((await screen({ ...project, files, settings }, edits)).readings).toEqual(['present', 'present', 'absent']);
  });

  it('tries edits in memory, by offsets that count as JavaScript does, and survives an endless loop', async () => {
    const seen = await screen(project, ['while True: pass', 'return a + b', 'return a * b', 'return b + a']);
    expect(seen).toMatchObject({ quick: true, readings: ['broken', 'absent', 'present', 'absent'] });
  });
});

describe('trials that import pytest', () => {
  /** Stands in for pytest, and tells in which process it was imported. */
  const pytest = 'import os\nimport pluggy\nimported_in = os.getpid()\n';
  const script = heredoc(
    'python3',
    'import os, pytest, pluggy\nfrom sums import add\nprint(pytest.imported_in != os.getpid())\nassert add(2, 3) == pluggy.five',
  );
  const sums = 'def add(a, b):\n    return a - b\n';

  it('inherit it from the host after the first', async () => {
    const files = { 'sums.py': sums, 'site-packages/pytest.py': pytest, 'site-packages/pluggy.py': 'five = 5\n' };
    const settings = { env: { PYTHONPATH: 'site-packages' } };
    const { results } = await screen({ files, script, settings, file: 'sums.py', from: '-' }, ['*', '+', '/']);
    expect(results.map(({ reading, output }) => [reading, output.split('\n')[0]])).toEqual([
      ['present', 'False'],
      ['absent', 'True'],
      ['present', 'True'],
    ]);
  });

  it('import it anew where the project is a part of pytest, so that edits of that part count', async () => {
    const files = { 'sums.py': sums, 'site-packages/pytest.py': pytest, 'pluggy/__init__.py': 'five = 5\n' };
    const settings = { env: { PYTHONPATH: 'site-packages' } };
    const seen = await screen({ files, script, settings, file: 'pluggy/__init__.py', from: '5' }, ['4', '-1', '6']);
    expect(seen).toMatchObject({ quick: true, readings: ['present', 'absent', 'present'] });
  });
});

describe('trials for a large Python file', () => {
  it('take in an edit of one definition, of its defaults, and of what follows it', async () => {
    const body = 'def add(self, a, b, c=0):\n        return a - b + c';
    const project = {
      files: {
        'sums.py': `import functools\n\n@functools.lru_cache(None)\nclass Sums:\n    ${body}\n\ndef add(a, b, c=0):\n    return Sums().add(a, b) + c\n`,
      },
      script: heredoc('python3', 'from sums import add\nassert add(2, 3) == 5'),
      file: 'sums.py',
    };
    const inClass = [
      'a * b + c',
      'a + b',
      '0\nSums = lambda: type("", (), {"add": lambda *_: 5})()',
      'a + b + (',
      'b + a',
    ];
    const seen = await screen({ ...project, from: 'a - b + c' }, inClass);
    expect(seen.readings).toEqual(['present', 'absent', 'absent', 'present', 'absent']);
    const defaults = await screen(
      { ...project, from: 'add(a, b, c=0)' },
      [1, 6, 2, 6.5].map((c) => `add(a, b, c=${c})`),
    );
    expect(defaults.readings).toEqual(['present', 'absent', 'present', 'present']);
  });

  it('does not take the time to compile an edit for an endless loop', async () => {
    const unused = `def unused(a):\n${'    a = [a + 1, {"a": a}]\n'.repeat(20_000)}`;
    const project = {
      files: { 'sums.py': `def add(a, b):\n    return a - b\n${unused}` },
      script: heredoc('python3', 'from sums import add\nassert add(2, 3) == 5'),
      file: 'sums.py',
      from: 'return a - b',
    };
    const seen = await screen(project, ['return a * b', 'return a + b', 'return (']);
    expect(seen).toMatchObject({ quick: true, readings: ['present', 'absent', 'present'] });
  });
});

describe('trials for any other language', () => {
  it('builds each edit anew, and counts one that does not build as broken', async () => {
    const project = {
      files: { 'sum.in': 'echo $((2 - 3))\n' },
      script: 'test "$(sh sum.sh)" = 5',
      settings: { build: 'sh -n sum.in && cp sum.in sum.sh' },
      file: 'sum.in',
      from: '- 3))',
    };
    const seen = await screen(project, ['+ 3))', '+ 3)) "', '* 3))', '+ 1 + 2))']);
    expect(seen).toMatchObject({ quick: false, readings: ['absent', 'broken', 'present', 'absent'] });
  });
});
