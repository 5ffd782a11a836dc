/** The options that several commands share. */
import { InvalidArgumentError, Option } from 'commander';

export function positiveNumber(text: string): number {
  if (/^[1-9]\d{0,5}$/.test(text)) return Number(text);
  throw new InvalidArgumentError('It must be a whole number above 0.');
}

/** For an option that may be repeated. */
export const collect = (value: string, all: string[] = []) => [...all, value];

export const reproducerOption = () =>
  new Option('--reproducer <file>', 'a script that exits 1 while the bug is present, and 0 once it is gone');

export const commandOption = () =>
  new Option('--command <command>', 'a command that fails while the bug is present').conflicts('reproducer');
