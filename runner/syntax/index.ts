/** Syntax trees of any language that an ecosystem defines. Lines count from 1; offsets are string (UTF-16) indexes. */
export type { SgNode as SyntaxNode } from '@ast-grep/napi';
export { defineSyntax, parseByExtension, type Syntax } from './define-syntax';
export { enclosingFunction, functionName, isFunction } from './functions';
export * from './nodes';
