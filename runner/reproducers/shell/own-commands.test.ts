import { expect, it } from 'vitest';
import { withOwnCommands } from './own-commands';

const commands = { scripts: new Map(), built: [{ name: 'till', build: '', readsInput: false }] };

it.each([
  ['./till a', 'till a'],
  ['echo a | DEBUG=1 target/release/till -x', 'echo a | DEBUG=1 till -x'],
  ['till.exe a', 'till a'],
  ['./scripts/till a', './scripts/till a'],
  ['ls -l ./till', 'ls -l ./till'],
  ['./tiller a', './tiller a'],
  ['cargo run -q -- -q', 'cargo run -- -q'],
  ['cargo --quiet run | grep -q a', 'cargo run | grep -q a'],
])('reads `%s` as `%s`', (typed, run) => {
  expect(withOwnCommands(typed, commands, new Set(['scripts/till']))).toBe(run);
});
