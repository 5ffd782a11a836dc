// Notes every error that is thrown through the project's code, whether or not something catches it.
'use strict';
const { appendFileSync, mkdirSync, readFileSync } = require('node:fs');
const { folder, roots } = JSON.parse(readFileSync(`${__dirname}/settings.json`, 'utf8'));
const noted = new Set();

function note(description) {
  const [, name, message] = /^(\w+)(?: \[\w+\])?: ?(.*)/.exec(description) ?? [];
  for (const [, path, line] of description.matchAll(/^ +at .*?(?:file:\/\/|[ (])?(\/[^():\n]+):(\d+):\d+\)?$/gm)) {
    const root = roots.find((candidate) => path.startsWith(candidate + '/'));
    if (!name || !root || /\/node_modules\/|\]$/.test(path)) continue;
    const entry = JSON.stringify({ name, message, file: path.slice(root.length + 1), line: Number(line) });
    if (noted.has(entry)) return;
    noted.add(entry);
    mkdirSync(folder, { recursive: true });
    return appendFileSync(folder + '/' + process.pid, entry + '\n');
  }
}

try {
  const session = new (require('node:inspector').Session)();
  session.connect();
  session.on('Debugger.paused', ({ params }) => {
    note(String(params.data?.description));
    session.post('Debugger.resume');
  });
  session.post('Debugger.enable');
  session.post('Debugger.setPauseOnExceptions', { state: 'all' });
} catch {
  // The parent process of "node --test" has no inspector, and runs none of the project's code.
}
