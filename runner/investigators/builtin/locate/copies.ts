const GENERATED = /[.-](?:min|bundle|umd)\.[cm]?js$|\.map$|\.d\.[cm]?ts$|(?:^|\/)(?:dist|node_modules|vendor)\//;

/** By its name, a copy of code that is written somewhere else. */
export const isGeneratedFile = (path: string) => GENERATED.test(path);
