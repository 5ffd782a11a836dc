import type { Guards } from '../kit/guards/capability';

export const javaGuards: Guards = {
  extensions: ['.java', '.kt', '.scala', '.groovy'],
  manifests: /^pom\.xml$/,
  declaresTests: /^\s*@(?:Parameterized)?Test\b/m,
  signs: {
    skip: [
      /@(?:[\w.]{1,60}\.)?(?:Disabled|Ignore)\b/g,
      /\bassume(?:True\(false|False\(true)\)|@Test ?\(enabled ?= ?false/g,
    ],
    'detects-tests': [/"(?:org\.(?:junit|testng)|surefire\.|org\.gradle\.test)/g],
    prints: [/\bSystem\.(?:out|err)\.print|\.printStackTrace\(\)/g],
    exits: [/\bSystem\.exit\(|\bgetRuntime\(\)\.(?:exit|halt|addShutdownHook)\(/g],
    silences: [/@SuppressWarnings\(/g],
  },
  assertionLine: /^\s*(?:fail|verify\w*)\(|@Test ?\(expected/i,
  controlFiles: {
    tests: /(?:^|\/)(?:junit-platform\.properties|testng\.xml)$/,
    commands: /(?:^|\/)\.mvn\/(?:maven|jvm)\.config$/,
  },
  nothingChecked: /\bNo tests were executed\b/i,
  buildFolders: [
    { name: /^target$/, beside: /^pom\.xml$/ },
    { name: /^(?:build|\.gradle)$/, beside: /\.gradle(?:\.kts)?$/ },
  ],
};
