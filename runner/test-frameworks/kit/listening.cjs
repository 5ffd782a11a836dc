// What the listeners in a Node process share. At most one of them takes the process.
'use strict';
const { appendFileSync, mkdirSync } = require('node:fs');
const { basename } = require('node:path');
const { inspect } = require('node:util');
const { isMainThread } = require('node:worker_threads');
const { stringify } = JSON;

const folder = process.env.INQUEST_RESULTS;
let isFree = Boolean(folder) && !process.env.NODE_TEST_CONTEXT && isMainThread;

/** The name of the program that this process runs. */
const program = basename(process.argv[1] ?? '').replace(/\.[cm]?js$/, '');

/** Where this process's results go, without the extension. */
const stem = `${folder}/${Date.now()}-${process.pid}`;

/** True for the first listener that asks. */
function takeProcess() {
  const wasFree = isFree;
  isFree = false;
  return wasFree;
}

// A runner that a test starts is that test's business, so the first runner keeps the folder from its children.
function claimFolder() {
  delete process.env.INQUEST_RESULTS;
  mkdirSync(folder, { recursive: true });
}

/** Gives the function that writes one result. */
function openJournal(extension) {
  claimFolder();
  appendFileSync(stem + extension, '');
  const describe = (error) => (error?.message ? error.name + ': ' + error.message : error ? inspect(error) : undefined);
  return (file, names, status, error) => {
    appendFileSync(stem + extension, stringify({ file: file || null, names, status, failure: describe(error) }) + '\n');
  };
}

function addArguments(...flags) {
  claimFolder();
  const end = process.argv.indexOf('--');
  process.argv.splice(end < 0 ? process.argv.length : end, 0, ...flags);
}

/** The word to narrow the run to, if there is one. Only the first runner gets it. */
function takeSelection() {
  const word = process.env.INQUEST_SELECT;
  delete process.env.INQUEST_SELECT;
  return word;
}

/** A second pattern would widen the runner's choice of files, and any argument that is no flag may be one. */
function selectFile(firstArgument) {
  const file = takeSelection();
  const isFlag = (word) => /^-./.test(word) && !/PathPattern|ByPath|Related/i.test(word);
  const isValue = (at, words) => /^(?:-[cw]|--(?:config|maxWorkers|env|environment))$/.test(words[at - 1]);
  const words = process.argv.slice(firstArgument);
  if (file && words.every((word, at) => isFlag(word) || isValue(at, words)))
    process.argv.splice(firstArgument, 0, file);
}

/** For a framework in which a reporter of ours would clash with the one that the project names. */
function interceptEvents(prototype, listener) {
  const own = Object.hasOwn(prototype, 'emit') && prototype.emit;
  Object.defineProperty(prototype, 'emit', {
    configurable: true,
    writable: true,
    value: function emit(...event) {
      listener(this, event[0], event[1], event[2]);
      return (own || Object.getPrototypeOf(prototype).emit).apply(this, event);
    },
  });
}

module.exports = { addArguments, interceptEvents, openJournal, program, selectFile, stem, takeProcess, takeSelection };
