/** Variables that load code or pick the program: those of the system, and of languages that have no ecosystem. */
export const COMMON_CODE_LOADING_VARIABLES =
  /^(?:PATH|HOME|ENV|BASH_\w+|SHELLOPTS|IFS|(?:LD|DYLD|INQUEST|GIT)_\w+|RUBYOPT|PERL5\w+|(?:_|JDK_)?JAVA_(?:TOOL_)?OPTIONS|GOFLAGS)$/i;
