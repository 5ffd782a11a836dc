import { randomBytes, randomUUID } from 'node:crypto';
import { mkdir, mkdtemp, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { z } from 'zod';
import type { JobOf } from '@/lib/contracts/runner-protocol';
import { METHOD } from '@/lib/domain/defaults';
import { dollars } from '@/lib/domain/investigation/budget';
import { count } from '@/lib/domain/text/words';
import { runGit } from '@/runner/git/run-git';
import { agentFailed } from '@/runner/job/blocked';
import type { JobContext } from '@/runner/workspace/job-context';
import { removeTree } from '@/runner/workspace/remove-tree';
import { withWorkspace } from '@/runner/workspace/with-workspace';
import { createAgentSession, type AgentTerms } from '../agent-session';
import { fill } from '../prompt/template';

async function createRepository(cwd: string, word: string, signal: AbortSignal): Promise<void> {
  const git = (...args: string[]) =>
    runGit(args, { cwd, env: { PATH: process.env.PATH, GIT_CONFIG_NOSYSTEM: '1' }, signal });
  await mkdir(cwd);
  await writeFile(join(cwd, 'question.txt'), `${word}\n`);
  await git('init', '--quiet', '--initial-branch=main', '--template=');
  await git('add', '--all');
  await git('-c', 'user.name=Inquest', '-c', 'user.email=inquest@localhost', 'commit', '--quiet', '--message=Ask');
}

/** Has the agent copy a random word in a throwaway repository. That takes its program, its key, its model and its tools. */
export async function testAgent(
  job: JobOf<'test_agent'>,
  link: Omit<JobContext, 'workspace'>,
  terms: AgentTerms,
): Promise<string> {
  const folder = await mkdtemp(join(tmpdir(), 'inquest-agent-test-'));
  const { sandbox } = terms;
  const word = randomBytes(4).toString('hex');
  const project = {
    id: randomUUID(),
    repoUrl: join(folder, 'repository'),
    branch: null,
    settings: {},
    method: METHOD,
    secrets: {},
  };
  try {
    await createRepository(project.repoUrl, word, link.signal);
    return await withWorkspace({ ...link, dataDir: join(folder, 'data'), sandbox, project }, async (workspace) => {
      const session = createAgentSession({ ...link, workspace }, job, terms);
      const prompt = { text: await fill('tasks/test'), playbooks: [] };
      const written = await session.withWorktree(async (checkout) => {
        await session.send(prompt, { label: 'Test', shape: z.object({ word: z.string() }) }, checkout);
        return checkout.readFile('root', 'answer.txt');
      });
      if (!written?.includes(word)) {
        throw agentFailed(
          `${session.name} reached its model, but did not copy a word from one file to another. The model may be unable to use tools.`,
        );
      }
      const { turns, tokens, costUsd } = session.spent();
      return `It read a file, wrote one and answered, in ${count(turns, 'turn')} and ${count(tokens, 'token')}, for ${dollars(costUsd)}.`;
    });
  } finally {
    await removeTree(folder);
  }
}
