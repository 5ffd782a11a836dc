/** The guards of all ecosystems, taken together. */
import { posix } from 'node:path';
import { languagesWith, parseSource } from '.';
import type { Guards } from './kit/guards/capability';

export const ALL_GUARDS = languagesWith('guards');

/** Those of the ecosystem whose code this file is. */
export function guardsOf(path: string): Guards | undefined {
  const extension = posix.extname(path);
  return ALL_GUARDS.find(({ extensions }) => extensions.includes(extension));
}

type PatternName = { [Name in keyof Guards]-?: Guards[Name] extends RegExp | undefined ? Name : never }[keyof Guards];

/** Matches what any ecosystem's pattern of this name does, or `common`, which belongs to no one language. */
export function guardPattern(name: PatternName, common?: RegExp): RegExp {
  const patterns = [common, ...ALL_GUARDS.map((guards) => guards[name])].filter((pattern) => pattern !== undefined);
  return new RegExp(patterns.map(({ source }) => source).join('|') || '(?!)', patterns[0]?.flags);
}

/** The ways in which a stack frame sets off the line's number behind a path. */
export const AROUND_LINE_NUMBER = [
  { before: ':', after: ':' },
  ...ALL_GUARDS.flatMap(({ aroundLineNumber }) => aroundLineNumber ?? []),
];

/** A file's syntax tree, if the guards know its kinds of node. They read any other file line by line. */
export const parseForGuards = (path: string, text: string) => (guardsOf(path)?.tree ? parseSource(path, text) : null);
