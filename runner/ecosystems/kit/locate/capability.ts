import type { CheckoutFiles } from '@/runner/ecosystems/kit/workspace';
import type { SyntaxNode } from '@/runner/syntax';
import type { Trace } from './coverage';
import type { Sources } from '@/runner/engine/locate/sources';

/** What a command needs beside it for the language's processes to record what they execute. */
export interface Tracer {
  env: Record<string, string>;
  tools: Record<string, string>;
}

/** A traced command that has ended. */
export interface Recording {
  checkout: CheckoutFiles;
  /** Where the traces are, below the scratch folder. */
  folder: string;
  sources: Sources;
  /** Whether the project has a build command. Without one, a tracked file is what runs, whatever it was made from. */
  built: boolean;
}

/** How a repository's files refer to one another. */
export interface Modules {
  /** Texts of which any importer of the file must hold one. */
  namesOf(file: string): string[];
  /** The tracked files that a file imports. */
  importsOf(file: string, root: SyntaxNode): { file: string; line: number }[];
  /** Whether code outside the repository can call this function directly. Null if nothing says what is published. */
  isPublic(file: string, fn: SyntaxNode): Promise<boolean | null>;
}

/** What locating needs to know about one language. */
export interface LocateLanguage {
  handles(file: string): boolean;
  /** `env` is the project's own environment, which the tracer adds to. */
  tracer(inside: CheckoutFiles['inside'], folder: string, env: Record<string, string>): Tracer;
  readTraces(recording: Recording): Promise<Trace[]>;
  modules(sources: Sources): Promise<Modules>;
}
