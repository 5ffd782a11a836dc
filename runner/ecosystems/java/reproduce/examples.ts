import type { ReproduceExample } from '@/runner/ecosystems/kit/reproduce/examples';

export const example: ReproduceExample = {
  files: {
    'pom.xml': '<project/>\n',
    'src/main/java/shop/Pad.java':
      'package shop;\n\npublic class Pad {\n  public static String left(String text, int width) { return text; }\n}\n',
  },
  code: 'Pad.left("tea", 5); // too short',
};
