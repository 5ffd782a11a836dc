// Preloaded into each Node.js process of a reproducer. At exit it notes which of the reproducer's own checks were reached,
// and which of the project's files were used.
'use strict';
const { createHash, randomUUID } = require('node:crypto');
const { mkdirSync, statSync, writeFileSync } = require('node:fs');
const { Session } = require('node:inspector');
const { basename } = require('node:path');
const { fileURLToPath } = require('node:url');
const { parse, stringify } = JSON;
const { folder, roots, tools, testFiles, since } = parse(process.env.INQUEST_CHECKS);

/** Not `assert.fail()` or `assert(false)`, which a fix is meant to keep the run away from. */
const ASSERTION =
  /\b(?:assert(?:\.(?!fail\b|ifError\b)\w+)*|expect|t\.(?:is|not|true|false|ok|same|\w*[eE]qual))\)?\((?!false\b)/;
const COMPARISON = /\bif\s*\(|[!=]=/;
/** A handler that sorts errors runs only when there is one. */
const ABOUT_AN_ERROR = /\b(?:e|ex|err|error|reason)\b(?!\()(?![^(]*\)\s*=>)/;
/** What stands before such a handler, or before its name. */
const TAKES_HANDLER = /(?:\.catch\(|\.(?:on|once)\(\s*.(?:error|uncaughtException|unhandledRejection).,)\s*/g;

const session = new Session();
function ask(method, parameters) {
  let answer;
  session.post(method, parameters, (_, result) => (answer = result));
  return answer;
}

/** 'script' for the reproducer and what it wrote, 'test' for one of the bug's test files, and else null. */
function roleOf(path) {
  if (/\[(?:stdin|eval\d*)\]$/.test(path) || path === `${tools}/reproducer`) return 'script';
  if (roots.some((root) => testFiles.some((file) => path === `${root}/${file}`))) return 'test';
  if (!path.startsWith('/') || path.startsWith(`${tools}/`) || path.includes('/node_modules/')) return null;
  return statSync(path, { throwIfNoEntry: false })?.ctimeMs >= since ? 'script' : null;
}

/** The count of the narrowest range around an offset. */
function countAt(ranges, offset) {
  const around = ranges.filter(({ startOffset, endOffset }) => startOffset <= offset && offset < endOffset);
  return around.sort((a, b) => a.endOffset - a.startOffset - (b.endOffset - b.startOffset))[0]?.count ?? 0;
}

const pathOf = (url) => (url.startsWith('file://') ? fileURLToPath(url) : url);

/** A module's first function is its own body. */
function useOf({ url, functions }) {
  const path = pathOf(url);
  const root = roots.find((candidate) => path.startsWith(`${candidate}/`));
  if (!root || path.includes('/node_modules/') || roleOf(path) === 'script') return [];
  return { file: path.slice(root.length + 1), called: functions.slice(1).some(({ ranges }) => ranges[0].count > 0) };
}

/** The ranges of the functions that the script registers for errors, and of those that only they call. */
function errorHandlersIn(source, functions) {
  const starts = [...source.matchAll(TAKES_HANDLER)].map((match) => match.index + match[0].length);
  const isAt = ({ functionName, ranges }, start) =>
    ranges[0].startOffset === start || (functionName !== '' && source.startsWith(`${functionName})`, start));
  const handlers = functions.filter((one) => starts.some((start) => isAt(one, start)));
  const isInHandler = (offset) =>
    handlers.some(({ ranges: [body] }) => body.startOffset <= offset && offset < body.endOffset);
  const servesHandlers = ({ functionName }) => {
    if (!/^\w+$/.test(functionName)) return false;
    const calls = [...source.matchAll(new RegExp(`(?<!function )\\b${functionName}\\(`, 'g'))];
    return calls.length > 0 && calls.every(({ index }) => isInHandler(index));
  };
  return [...handlers, ...functions.filter(servesHandlers)].map(({ ranges }) => ranges[0]);
}

function checksIn({ scriptId, url, functions }) {
  const path = pathOf(url);
  const role = roleOf(path);
  if (!role) return [];
  ask('Debugger.enable');
  const source = ask('Debugger.getScriptSource', { scriptId })?.scriptSource ?? '';
  const file = { name: basename(path), hash: createHash('sha1').update(source).digest('hex').slice(0, 8) };
  const blocks = functions.flatMap(({ ranges }) => ranges);
  const bodies = functions.map(({ ranges }) => ranges[0]);
  const handlers = errorHandlersIn(source, functions);
  let next = 0;
  return source.split('\n').flatMap((text, index) => {
    const start = next;
    next += text.length + 1;
    const assertion = ASSERTION.exec(text);
    const found = assertion ?? (role === 'script' && COMPARISON.exec(text));
    if (!found || (!assertion && ABOUT_AN_ERROR.test(text.split(/[{;]/).find((part) => COMPARISON.test(part)))))
      return [];
    if (!assertion && countAt(handlers, start + found.index) > 0) return [];
    const reached = countAt(assertion ? blocks : bodies, start + found.index) > 0;
    return { ...file, line: index + 1, kind: assertion ? 'assertion' : 'comparison', inTest: role === 'test', reached };
  });
}

session.connect();
ask('Profiler.enable');
ask('Profiler.startPreciseCoverage', { callCount: true, detailed: true });
process.on('exit', () => {
  const scripts = ask('Profiler.takePreciseCoverage')?.result ?? [];
  const trace = { checks: scripts.flatMap(checksIn), use: scripts.flatMap(useOf) };
  session.disconnect();
  mkdirSync(folder, { recursive: true });
  writeFileSync(`${folder}/${randomUUID()}`, stringify(trace));
});
