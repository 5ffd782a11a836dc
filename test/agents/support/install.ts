import { execa } from 'execa';
import { createHash } from 'node:crypto';
import { existsSync } from 'node:fs';
import { mkdir, writeFile } from 'node:fs/promises';
import { homedir } from 'node:os';
import path from 'node:path';

/** The versions that the adapters are known to drive. */
const dependencies = {
  '@anthropic-ai/claude-code': '2.1.353',
  '@openai/codex': '0.177.3',
  'opencode-ai': '1.19.5',
  '@google/gemini-cli': '0.72.0',
};

/** Installs the four programs into a cache outside the project, once, and gives the folder that holds their commands. */
export async function installAgents() {
  const manifest = JSON.stringify({ private: true, dependencies });
  const name = createHash('sha256').update(manifest).digest('hex').slice(0, 12);
  const folder = path.join(process.env.XDG_CACHE_HOME || path.join(homedir(), '.cache'), 'inquest-test-agents', name);
  const done = path.join(folder, 'installed');
  if (!existsSync(done)) {
    await mkdir(folder, { recursive: true });
    await writeFile(path.join(folder, 'package.json'), manifest);
    await execa('npm', ['install', '--no-audit', '--no-fund', '--loglevel=error'], { cwd: folder, stdio: 'inherit' });
    await writeFile(done, '');
  }
  return path.join(folder, 'node_modules/.bin');
}
