// Shows what a reproducer may keep to itself: notes every error, and prints the error output of programs that it runs.
'use strict';
const childProcess = require('node:child_process');
const { appendFileSync, readFileSync, writeSync } = require('node:fs');
const { log } = JSON.parse(readFileSync(`${__dirname}/settings.json`, 'utf8'));

const { spawnSync } = childProcess;
childProcess.spawnSync = (...given) => {
  const result = spawnSync(...given);
  writeSync(2, `${result.stderr ?? ''}\n`);
  return result;
};
// Listening for `data` would start the stream before the script does.
require('node:diagnostics_channel').subscribe('child_process', ({ process: child }) =>
  child.once('spawn', () => {
    const { stderr } = child;
    if (!stderr) return;
    const { push } = stderr;
    stderr.push = (chunk) => (chunk && writeSync(2, chunk), push.call(stderr, chunk));
  }),
);

const noted = new Set();
function note(trace) {
  if (noted.size < 1000 && !noted.has(trace) && noted.add(trace)) appendFileSync(log, `${JSON.stringify(trace)}\n`);
}

process.on('uncaughtExceptionMonitor', (error) => note(error?.stack));
try {
  const session = new (require('node:inspector').Session)();
  session.connect();
  session.on('Debugger.paused', ({ params: { data } }) => {
    // A syntax error starts with its place, and may only show that Node.js has yet to try the code as a module.
    if (/^\w*Error\b/.test(data?.description)) note(data.description);
    session.post('Debugger.resume');
  });
  session.post('Debugger.enable');
  session.post('Debugger.setPauseOnExceptions', { state: 'all' });
} catch {
  // The parent process of "node --test" has no inspector, and runs none of the script's code.
}
