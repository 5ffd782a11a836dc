/** Times a checkout and a command against doing the same with plain git and a plain shell. See docs/benchmarks.md. */
import { execFile } from 'node:child_process';
import { availableParallelism, loadavg } from 'node:os';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { SANDBOXES } from '@/lib/domain/vocabulary';
import { detectSandbox } from '@/runner/workspace/detect-sandbox';
import { createRepository, temporaryFolder } from '@/test/support/repository';
import { withTestCheckout } from '@/test/support/workspace';

const ROUNDS = 15;
const SOURCE_FILES = 50;
const INSTALL_5000_FILES =
  'for p in $(seq 100); do mkdir -p node_modules/$p; for f in $(seq 50); do echo $f > node_modules/$p/$f.js; done; done';

type Task = () => Promise<unknown>;

/** Medians of the two in turns, so that both meet the same load. */
async function compare(ours: Task, plain: Task): Promise<string> {
  const times = new Map<Task, number[]>([
    [ours, []],
    [plain, []],
  ]);
  for (let round = 0; round < ROUNDS; round++) {
    for (const [task, taken] of times) {
      const start = performance.now();
      await task();
      taken.push(performance.now() - start);
    }
  }
  const [a = NaN, b = NaN] = [...times.values()].map((taken) => taken.sort((x, y) => x - y)[ROUNDS >> 1]);
  return `${a.toFixed(0)} ms (${(a / b).toFixed(1)}×)`;
}

const run = promisify(execFile);
const repository = createRepository();
const files = Array.from({ length: SOURCE_FILES }, (_, n) => [`src/${n}.js`, `export default ${n};\n`.repeat(100)]);
repository.commit('Start', Object.fromEntries(files));
const worktree = join(temporaryFolder(), 'worktree');

async function plainWorktree() {
  await run('git', ['worktree', 'add', '--detach', worktree], { cwd: repository.path });
  await run('git', ['worktree', 'remove', worktree], { cwd: repository.path });
}

const rows = [];
for (const kind of SANDBOXES) {
  const sandbox = await detectSandbox({ ...process.env, INQUEST_SANDBOX: kind }).catch(() => null);
  if (!sandbox) continue;
  for (const setup of ['', INSTALL_5000_FILES]) {
    const row = await withTestCheckout(
      repository.path,
      { sandbox, settings: { setup } },
      async ({ sh, workspace }) => ({
        checkout: await compare(
          () => workspace.withCheckout({ commit: workspace.base }, async () => {}),
          plainWorktree,
        ),
        command: await compare(
          () => sh('true', { quiet: true }),
          () => run('/bin/sh', ['-c', 'true']),
        ),
      }),
    );
    rows.push({ sandbox: kind, dependencies: setup ? '5,000 files' : 'none', ...row });
  }
}
console.table(rows);
console.log(`${availableParallelism()} cores, load ${loadavg()[0]?.toFixed(1)}, Node ${process.version}`);
