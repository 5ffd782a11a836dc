import type { CodeRules } from './code';
import type { CommandRules } from './commands';
import type { DiffRules } from './diff';
import type { LoadingRules } from './loading';

/**
 * What the proof knows of a language and its tools. A pattern applies to the files and commands of every language,
 * unless its comment says otherwise, since projects mix them. All ecosystems give one pattern the same flags.
 */
export type Guards = LoadingRules & DiffRules & CommandRules & CodeRules;
