// What the programs that stand in for a tool share.
'use strict';
const { spawn } = require('node:child_process');
const { mkdirSync, openSync, writeSync } = require('node:fs');
const { constants } = require('node:os');
const { createInterface } = require('node:readline');

// A runner that a test starts is that test's business, so the folder is kept from the tool.
const { INQUEST_RESULTS: folder, INQUEST_NODE_OPTIONS, ...env } = process.env;
if (INQUEST_NODE_OPTIONS) env.NODE_OPTIONS = INQUEST_NODE_OPTIONS;
else delete env.NODE_OPTIONS;

// A reader such as `grep -q` may leave early, and the results are still wanted.
for (const stream of [process.stdout, process.stderr]) stream.on('error', () => {});

/** Runs the tool and ends as it does. With no `onLine`, its output passes untouched. */
function run(tool, args, onLine, onEnd) {
  const child = spawn(tool, args, { env, stdio: ['inherit', onLine ? 'pipe' : 'inherit', 'inherit'] });
  for (const signal of ['SIGINT', 'SIGTERM']) process.on(signal, () => child.kill(signal));
  if (onLine) createInterface({ input: child.stdout, crlfDelay: Infinity }).on('line', onLine);
  child.on('close', (code, signal) => {
    onEnd?.();
    process.exitCode = code ?? 128 + constants.signals[signal];
  });
}

/** Gives the function that writes one line of results, at once, so that a run which is stopped loses none. */
function openResults(extension) {
  mkdirSync(folder, { recursive: true });
  const file = openSync(`${folder}/${Date.now()}-${process.pid}${extension}`, 'a');
  return (line) => writeSync(file, line + '\n');
}

module.exports = { openResults, run };
