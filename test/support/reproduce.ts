import { spawnSync } from 'node:child_process';
import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { afterAll, beforeAll } from 'vitest';
import type { ProjectConfig } from '@/lib/contracts/project-config';
import type { Report } from '@/lib/contracts/report';
import type { JobOf } from '@/lib/contracts/runner-protocol';
import { runReproducer } from '@/runner/engine/bug/run-reproducer';
import { vetReproducer } from '@/runner/engine/bug/vet-reproducer';
import { regressionTestFor } from '@/runner/engine/reproduce/supplied-test';
import { writeReproducer } from '@/runner/engine/reproduce/write-reproducer';
import { orBlocked } from '@/runner/job/blocked';
import type { JobContext } from '@/runner/workspace/job-context';
import { createRepository, temporaryFolder } from './repository';
import { withTestContext } from './workspace';

type Told = string | Partial<Report>;
/** A project's files. `pick` chooses between the buggy and the right form of some code. */
export type Project = (pick: (buggy: string, right: string) => string) => Record<string, string>;

const jobOf = (told: Told) => {
  const report = {
    title: 'A wrong result',
    description: '',
    answers: [],
    ...(typeof told === 'string' ? { description: told } : told),
  };
  return { issue: { report } } as unknown as JobOf<'reproduce'>;
};

/** Runs a script as a person would: in a plain folder with these files, and no sandbox. */
export function exitCodeIn(files: Record<string, string>, script: string, patch?: string): number | null {
  const path = temporaryFolder();
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(path, name)), { recursive: true });
    writeFileSync(join(path, name), content, { mode: content.startsWith('#!') ? 0o755 : 0o644 });
  }
  if (patch) spawnSync('git', ['apply'], { cwd: path, input: patch });
  const file = join(temporaryFolder(), 'reproducer');
  writeFileSync(file, script.startsWith('#!') ? script : `#!/bin/sh\n${script}`, { mode: 0o755 });
  return spawnSync(file, {
    cwd: path,
    env: { PATH: process.env.PATH } as unknown as NodeJS.ProcessEnv,
    timeout: 60_000,
  }).status;
}

/** Opens, for the tests of one suite, a repository whose v1.0.0 is right and whose v1.1.0 has the bugs. */
export function useProject(project: Project, settings: ProjectConfig = {}) {
  const [buggy, right] = [project((code) => code), project((_, code) => code)];
  let context: JobContext;
  let close = () => {};
  let closed: Promise<void>;
  beforeAll(async () => {
    const repository = createRepository();
    for (const [version, files] of [
      ['1.0.0', right],
      ['1.1.0', buggy],
    ] as const) {
      repository.commit(`Release ${version}`, files);
      repository.git('tag', `v${version}`);
    }
    context = await new Promise((opened, failed) => {
      closed = withTestContext(repository.path, { settings }, (lent) => {
        opened(lent);
        return new Promise<void>((done) => (close = done));
      }).catch(failed);
    });
  });
  afterAll(() => {
    close();
    return closed;
  });

  const draft = (told: Told) => writeReproducer(context, jobOf(told));
  return {
    buggy,
    right,
    draft,
    testFor: (script: string) => regressionTestFor(context, jobOf(''), { script }),
    /** How one run of a supplied script reads, or else why the script is broken. */
    async vetted(script: string, reportText = 'It is wrong.') {
      const { workspace } = context;
      const { reading, problem, run } = orBlocked(
        await workspace.withCheckout({ commit: workspace.base }, (checkout) =>
          runReproducer(workspace, checkout, { script, reportText }, { label: 'Reproducer' }),
        ),
      );
      return problem ?? (await vetReproducer(workspace, { script, reportText }, run))?.problem ?? reading;
    },
    /** The reproducer's exit codes with and without the bugs, or what was said in its place. */
    async outcome(told: Told) {
      const written = await draft(told);
      return 'script' in written ? [exitCodeIn(buggy, written.script), exitCodeIn(right, written.script)] : written;
    },
  };
}

export const fenced = (tag: string, ...lines: string[]) => ['', `\`\`\`${tag}`, ...lines, '```', ''].join('\n');
