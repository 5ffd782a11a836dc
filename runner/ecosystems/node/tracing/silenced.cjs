// Prints what a reproducer may keep to itself: the errors that it catches, and the error output of programs that it runs.
'use strict';
const childProcess = require('node:child_process');
const { writeSync } = require('node:fs');

const { spawnSync } = childProcess;
childProcess.spawnSync = (...given) => {
  const result = spawnSync(...given);
  writeSync(2, `${result.stderr ?? ''}\n`);
  return result;
};

try {
  const session = new (require('node:inspector').Session)();
  session.connect();
  session.on('Debugger.paused', ({ params: { data } }) => {
    if (/^(?:Reference|Type)Error$/.test(data?.className)) writeSync(2, `${data.description}\n`);
    session.post('Debugger.resume');
  });
  session.post('Debugger.enable');
  // Pausing on an uncaught error can lose it.
  session.post('Debugger.setPauseOnExceptions', { state: 'caught' });
} catch {
  // The parent process of "node --test" has no inspector, and runs none of the script's code.
}
