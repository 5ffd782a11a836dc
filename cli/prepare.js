// npm's `prepare`. Installing from a git URL runs it in a clone of npm's own, and packs that without `prepack`.
import { execFileSync } from 'node:child_process';
import { realpathSync } from 'node:fs';
import path from 'node:path';
import { ROOT } from './bootstrap/paths.js';

const askedFrom = realpathSync(process.env.INIT_CWD ?? ROOT);
const isOwnInstall =
  !path.relative(realpathSync(ROOT), askedFrom).startsWith('..') || process.env.npm_command === 'pack';

if (!isOwnInstall) execFileSync('npm', ['run', 'prepack'], { cwd: ROOT, stdio: 'inherit' });
