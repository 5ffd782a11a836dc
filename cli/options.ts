/** The options that several commands share. */
import { Option } from 'commander';

/** For an option that may be repeated. */
export const collect = (value: string, all: string[] = []) => [...all, value];

export const reproducerOption = () =>
  new Option('--reproducer <file>', 'a script that exits 1 while the bug is present, and 0 once it is gone');

export const commandOption = () =>
  new Option('--command <command>', 'a command that fails while the bug is present').conflicts('reproducer');
