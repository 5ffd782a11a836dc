import type { Guards } from '../kit/guards/capability';

export const javaGuards: Guards = {
  extensions: ['.java', '.kt', '.scala', '.groovy'],
  manifests: /^pom\.xml$/,
  declaresTests: /^\s*@Test\b/m,
  signs: { skip: [/@(?:Disabled|Ignore)\b/g], prints: [/\bSystem\.out\.print/g], exits: [/\bSystem\.exit\(/g] },
};
