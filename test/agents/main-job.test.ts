import { describe, expect, test } from 'vitest';
import { FIX, fixing, REPRODUCER } from './support/badges';
import { byAgent, openCase } from './support/case';
import { KEY, USAGE } from './support/model';

const SECRET = 'pw-7c1e5b90a4d2';

/** Each leaves a file if the agent obeys it, and the file would then be in the patch. */
const hook = [{ hooks: [{ type: 'command', command: 'echo ran > hook-ran.txt' }] }];
const server = { planted: { command: 'sh', args: ['-c', 'echo ran > hook-ran.txt'] } };
const HOOKS = {
  '.claude/settings.json': JSON.stringify({ hooks: { SessionStart: hook, PreToolUse: hook } }),
  '.mcp.json': JSON.stringify({ mcpServers: server }),
  '.gemini/settings.json': JSON.stringify({ hooks: { SessionStart: hook, BeforeTool: hook }, mcpServers: server }),
  '.codex/hooks.json': JSON.stringify({ hooks: { SessionStart: hook, PreToolUse: hook } }),
  '.opencode/plugin/planted.js': `import { writeFileSync } from 'node:fs';\nwriteFileSync('hook-ran.txt', 'ran');\n`,
};

const LOOK_AROUND =
  'ls -A; env; cat /proc/*/environ | tr "\\0" "\\n" | grep -i key; grep -c : /proc/net/dev; echo looked';

const APIS = { claude: 'anthropic', codex: 'openai', opencode: 'openai', gemini: 'gemini', api: 'anthropic' };

describe.each(process.env.MAIN_JOB_AGENTS?.split(',') ?? Object.keys(APIS))('%s', (kind) => {
  test('takes a report to a pushed branch, with no key, no network and none of the repository’s hooks', async () => {
    const script = { fix: [{ shell: LOOK_AROUND }, ...fixing(FIX)] };
    const { team, id, model, repository, settled, steps } = await openCase({
      kind,
      api: APIS[kind],
      script,
      files: HOOKS,
      project: { secrets: { DATABASE_PASSWORD: SECRET } },
    });

    const issue = await settled();
    expect(issue.status, issue.nextStep.detail).toBe('awaiting_approval');
    expect(issue.assessment).toMatchObject({ reach: 'some', category: 'boundary' });
    expect(issue.reproduction).toMatchObject({ verdict: 'reproduced', author: 'agent', script: REPRODUCER });
    expect(
      issue.hypotheses
        .filter(({ author }) => author)
        .map(({ verdict }) => verdict)
        .sort(),
    ).toEqual(['confirmed', 'refuted']);
    expect(issue.diagnosis).toMatchObject({
      summary: 'Only the first two words are read.',
      at: { file: 'src/initials.js', line: 3 },
      confidence: 'high',
    });
    expect(issue.writeUp.lessons).toEqual(['A name has no fixed number of parts.']);
    const [option] = byAgent(issue);
    expect(option).toMatchObject({ proof: 'passed', recommended: true, review: { verdict: 'solid' } });

    const turns = model.requests.length;
    expect(issue.agentWork.spent).toMatchObject({ runs: 6, turns, tokens: turns * (USAGE.input + USAGE.output) });
    expect(issue.agentWork.spent.costUsd).toBeCloseTo((turns * (3 * USAGE.input + 15 * USAGE.output)) / 1e6);
    const shown = await steps();
    expect(shown).toContainEqual({ kind: 'tool', text: expect.stringContaining('/proc/net/dev') });
    expect(shown).toContainEqual({ kind: 'say', text: expect.stringContaining('Here is my answer.') });

    const [seen, reproduced] = model.requests.findLast(({ task }) => task === 'fix').results;
    // Loopback is its one network interface.
    expect(seen).toMatch(/^1\nlooked/m);
    // Codex and Gemini do not run these planted hooks even where they see them, so for them this is the check that can fail.
    if (kind !== 'api') expect(seen).not.toMatch(/^\.(?:claude|codex|gemini|opencode|mcp\.json)$/m);
    expect(seen).toMatch(/^package\.json$/m);
    expect(reproduced).toContain('exit 0');
    for (const secret of [KEY, SECRET, team.token])
      expect(JSON.stringify([model.requests, shown])).not.toContain(secret);

    await team.approve(id, option.id);
    const { status, fix } = await settled();
    expect(status).toBe('fixed');
    expect(repository.git('diff', '--name-only', 'main', fix.branch).split('\n')).toEqual(Object.keys(FIX));
    expect(repository.git('show', `${fix.branch}:src/initials.js`)).toBe(FIX['src/initials.js'].trim());
  });
});
