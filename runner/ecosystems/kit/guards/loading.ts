export interface ImportedModule {
  /** With slashes, and with no extension. */
  path: string;
  /** Whether the path starts at the repository's root. If not, only its end is known. */
  exact: boolean;
}

/** How files load each other, and which of them serve tests. */
export interface LoadingRules {
  /** Of its code files, with the dot. */
  extensions: string[];
  /** The names of the files that list dependencies, apart from lock files. */
  manifests?: RegExp;

  /** Its files are imported by their paths. Otherwise, a file is used by the name of its class or module. */
  importedByPath?: boolean;
  /** An import may name a whole folder of its files. */
  importedByFolder?: boolean;
  /** Its files need no quotes around a path. */
  barePaths?: boolean;
  /** The extensions that an import may leave out. */
  impliedExtension?: RegExp;
  /** The name, with no extension, of a file that stands for its folder. */
  indexName?: string;
  /** For a language whose imports name modules, not paths. */
  modules?: {
    importsIn(file: { path: string; text: string }): ImportedModule[];
    pathOf(moduleName: string): string;
    /** Matches a line that may be part of an import which spans lines. */
    partOfImport: RegExp;
  };
  /** The files that a package offers, from its manifest's folder. A path may hold a `*`. */
  entryPoints?: { manifest: string; pathsIn(text: string): string[] };

  /** `imported` matches an import of a test library, and only in a line that holds one of the `names`. */
  testLibraries?: { names: string[]; imported: RegExp };
  /** The paths of files that configure tests, and so load their helpers. */
  loadsTestHelpers?: RegExp;
  /** The names of files that are loaded for every test below their folder. */
  loadedForEveryTest?: RegExp;
  /** Matches a file that declares a test. */
  declaresTests?: RegExp;
  /** Matches a file that offers something to others. */
  declaresExports?: RegExp;
}
