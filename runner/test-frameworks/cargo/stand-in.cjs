// Runs `cargo test` and keeps what it prints, since stable Rust has no report for programs.
'use strict';
const { existsSync, readFileSync } = require('node:fs');
const { dirname, join, resolve } = require('node:path');
const { stripVTControlCharacters } = require('node:util');
const { openResults, run } = require('../kit/standing-in.cjs');

const args = process.argv.slice(2);
const verb = args.findIndex((word, at) => !/^[-+]/.test(word) && !/^(?:--color|--config|-[CZ])$/.test(args[at - 1]));

/** Cargo names a target's source from its package, which it does not name. The compiler's list of inputs starts with it. */
function rootSourceOf(program) {
  const list = `${program}.d`;
  const source = existsSync(list) && /: ((?:\\ |\S)+)/.exec(readFileSync(list, 'utf8'))?.[1].replaceAll('\\ ', ' ');
  const manifest = /--manifest-path[ =](\S+)/.exec(args.join(' '))?.[1] ?? 'Cargo.toml';
  for (let folder = resolve(dirname(manifest)); source; folder = dirname(folder)) {
    if (existsSync(join(folder, source)) || folder === '/') return resolve(folder, source);
  }
  return '';
}

if (!['test', 't'].includes(args[verb]) || args.some((word) => /^(?:--no-run|--list|--help|-h)$/.test(word))) {
  run('cargo', args);
} else {
  const keep = openResults('.cargo-test');
  // A failing target must not hide the next, and a quiet run names no test.
  if (!args.includes('--no-fail-fast')) args.splice(verb + 1, 0, '--no-fail-fast');
  const loud = args.filter((word) => word !== '-q' && word !== '--quiet');
  // Only in one pipe do Cargo's headings and the tests' lines keep their order. Each goes back to its own stream.
  let isCargos = true;
  run('sh', ['-c', 'exec cargo "$@" 2>&1', 'sh', ...loud], (line) => {
    const plain = stripVTControlCharacters(line);
    const program = /^ +Running (?:.* \((.+)\)|`?([^\s`]+\/deps\/[^\s`]+).*)$/.exec(plain);
    const isHeading = program !== null || /^ +Doc-tests \S+$/.test(plain);
    keep(program ? `     Running ${rootSourceOf(program[1] ?? program[2])}` : plain);
    if (/^error: (?:(?:doc)?test failed|\d+ targets? failed)/.test(plain)) isCargos = true;
    (isCargos || isHeading ? process.stderr : process.stdout).write(line + '\n');
    if (isHeading) isCargos = false;
  });
}
