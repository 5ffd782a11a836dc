export interface Frame {
  /** As printed, or rebuilt from its package where the runtime prints only a file's name. */
  path: string;
  line: number;
  column: number | null;
  name: string | null;
}

export interface FrameLine {
  /** Null for a frame with no place in a file, such as native code. */
  frame: Frame | null;
}

/** The lines of text around the frames of one error. */
export interface Surroundings {
  before: string[];
  after: string[];
}

/** The repository that frames are mapped to. */
export interface FrameTarget {
  files: ReadonlySet<string>;
  /** The repository's own packages: for each name, its folder ('' for the root). */
  packages: ReadonlyMap<string, string>;
  /** A built checkout, where frames in generated code find their sources. */
  build?: { root: string; readFile(path: string): Promise<string | null> };
}

/** How one runtime prints stack traces. All lines come trimmed. */
export interface StackFormat {
  runtime: string;
  /**
   * Null if the line is no frame. Reports are untrusted, so it must take a fixed number of scans of the line: a pattern
   * is either anchored at the start with no repetition that can give way to another, or repeats a bounded number of times.
   */
  readLine(line: string, previous: string): FrameLine | null;
  /** A format that would also accept the lines of others has a higher number, and is tried after them. 0 by default. */
  looseness?: number;
  /** Whether a line may stand between two frames of one trace, `index` lines into the gap. None may by default. */
  mayStandBetween?(line: string, index: number): boolean;
  /** For a frame line that itself begins a trace, the error's line. */
  errorBegunBy?(line: string, next: string | undefined): string | null;
  /** By default the last line before the frames that looks like an error. */
  errorLine?(around: Surroundings): string | null;
  /** Whether this error belongs to the one printed before it. By default, if its line begins with "Caused by" or such. */
  isChained?(around: Surroundings): boolean;
  /** Set if the innermost frame and the final error are printed last. */
  innermostLast?: boolean;
  /** Set if a frame's function is named on the line before its place. */
  namesFunctionAbove?: boolean;
  /** Paths of the runtime's own code, and of downloaded packages that are never the repository's. */
  foreignPaths?: RegExp[];
  installed?: {
    /** The names of the folders that packages are installed in. */
    folders: string[];
    /** For the parts of a path below such a folder, the repository's file that it is a copy of, if any. */
    ownFile(parts: string[], target: FrameTarget, onlyFileEndingIn: (parts: string[]) => string | null): string | null;
  };
  /** Where a frame in the generated file at `path` comes from. Null if that is no such file. */
  originalPlace?(path: string, frame: Frame, target: FrameTarget): Promise<{ file: string; line: number } | null>;
}
