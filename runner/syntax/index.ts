/** Syntax trees of JavaScript, TypeScript and Python. Lines count from 1; offsets are string (UTF-16) indexes. */
export type { SgNode as SyntaxNode } from '@ast-grep/napi';
export { enclosingFunction, functionName, isFunction } from './functions';
export { lineOf, nodeAt, spanOf, walk, type Span } from './nodes';
export { hasSyntaxErrors, parseSource, sourceLanguage, type SourceLanguage } from './parse';
