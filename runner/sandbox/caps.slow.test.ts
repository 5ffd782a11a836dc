import { describe, expect, it } from 'vitest';
import { readExecution } from '@/lib/domain/investigation/read-execution';
import { howItEnded } from '@/lib/domain/investigation/run-ending';
import { createRepository } from '@/test/support/repository';
import { offeredSandboxes } from '@/test/support/sandboxes';
import { withTestCheckout } from '@/test/support/workspace';

const write = (mb, file) => `head -c ${mb * 2 ** 20} /dev/zero > ${file}`;
const sleepers = (count) => `for i in $(seq ${count}); do sleep 60 & done`;
/** Every load here is bounded. This only gives the runner time to see it. */
const LINGER = 'sleep 90';

describe.each(await offeredSandboxes())('the caps in the sandbox $kind', (sandbox) => {
  function within(settings, work, files = {}) {
    const repository = createRepository();
    repository.commit('Start', { 'README.md': 'Hello\n', ...files });
    return withTestCheckout(repository.path, { sandbox, settings }, ({ sh }) =>
      work(async (command, options) => (await sh(command, options)).run),
    );
  }

  it('stops a command that takes too much disk, in however many files and folders', () =>
    within({ diskMb: 8 }, async (run) => {
      expect(await run(write(3, 'one'))).toMatchObject({ exitCode: 0, cap: null });
      const stopped = await run(`${write(3, '~/two')}; mkdir closed; ${write(3, 'closed/three')}; ${LINGER}`);
      expect(stopped).toMatchObject({ exitCode: null, timedOut: false, cap: 'disk' });
      expect(stopped.output).toContain('more than 8 MB on disk. A project can raise that with "diskMb"');
    }));

  it('says which cap stopped a set-up', async () => {
    const setup = `mkdir -p "$npm_config_cache"; ${write(12, '"$npm_config_cache/big"')}; ${LINGER}`;
    await expect(within({ diskMb: 8, setup }, () => {})).rejects.toThrow(/set-up command .* was stopped .*`diskMb`/);
  });

  if (sandbox.kind === 'none') return;

  it('counts a file that is deleted and still open', () =>
    within({ diskMb: 8 }, async (run) => {
      expect((await run(`exec 7> gone; rm gone; ${write(12, '&7').replace('> ', '>')}; ${LINGER}`)).cap).toBe('disk');
    }));

  it('gives /tmp and /dev/shm the size that .inquest.yml names, and has no other room in memory', () =>
    within(
      {},
      async (run) => {
        expect(await run(`${write(3, '/tmp/a')} && ${write(3, '/dev/shm/a')}`)).toMatchObject({
          exitCode: 0,
          cap: null,
        });
        for (const folder of ['/tmp', '/dev/shm']) {
          const stopped = await run(`${write(6, `${folder}/a`)} || exit 1`);
          expect(stopped).toMatchObject({ exitCode: null, cap: 'tmp' });
          expect(stopped.output).toContain('hold 4 MB each');
          expect(readExecution(stopped, '')).toEqual({ reading: 'broken', reason: expect.stringContaining('`tmpMb`') });
        }
        const everyTmpfs = `awk '$3 == "tmpfs" && $2 !~ "^/inquest/" { print $2 }' /proc/mounts`;
        const tryEach = `for at in $(${everyTmpfs}); do (${write(2, '$at/a')}) 2>/dev/null && echo $at; done; true`;
        expect((await run(tryEach)).output.trim().split('\n').sort()).toEqual(['/dev/shm', '/tmp']);
      },
      { '.inquest.yml': 'tmpMb: 4\n' },
    ));

  it('stops a command with too many processes or threads, whether it waits or gives up', () =>
    within({ processes: 40 }, async (run) => {
      expect(await run(sleepers(20))).toMatchObject({ exitCode: 0, cap: null });
      const threads = `import threading, time\nfor _ in range(44): threading.Thread(target=time.sleep, args=[90]).start()`;
      for (const command of [`${sleepers(60)}; wait`, `${sleepers(60)}; exit 1`, `python3 -c '${threads}'`]) {
        const stopped = await run(command);
        expect(stopped, command).toMatchObject({ exitCode: null, timedOut: false, cap: 'processes' });
        expect(stopped.output).toContain('more than 40 processes');
      }
    }));

  it('does not count what the threads of Node.js map and never use', () =>
    within({ memoryMb: 512 }, async (run) => {
      const pool =
        "for (let n = 0; n < 8; n++) new worker_threads.Worker('setTimeout(() => {}, 1000)', { eval: true })";
      expect(await run(`node -e "${pool}"`)).toMatchObject({ exitCode: 0, cap: null });
    }));

  it('says that a process was refused memory, but not of one that only fails', () =>
    within({ memoryMb: 512 }, async (run) => {
      for (const command of [
        'node -e "kept = Buffer.alloc(2 ** 30, 1); setTimeout(() => kept, 20000)"',
        `python3 -c "import time; kept = b'x' * 2 ** 30; time.sleep(20)"`,
      ]) {
        const refused = await run(command);
        expect(howItEnded(refused), refused.output).toContain('`memoryMb`');
        expect(refused.output).toContain('Each may take 512 MB');
      }
      expect(await run('echo "handles MemoryError: failed"; exit 1')).toMatchObject({ exitCode: 1, cap: null });
    }));
});
