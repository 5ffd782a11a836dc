import { STACKS, type Stack } from '@/lib/domain/stacks';
import type { Sources } from '@/runner/ecosystems/kit/project/capability';

const OF_LANGUAGE: Record<string, Stack[]> = {
  JavaScript: ['node'],
  TypeScript: ['node', 'typescript'],
  Python: ['python'],
  Go: ['go'],
  Rust: ['rust'],
  PHP: ['php'],
  Swift: ['swift'],
};

/** Beyond these, a language is there for a script or two. */
const MAIN_LANGUAGES = 3;

/** By manifest, how each framework shows among the dependencies. */
const SIGNS: Record<string, Partial<Record<Stack, RegExp>>> = {
  'package.json': {
    bun: /"(?:@types\/bun|bun-types)"\s*:|"packageManager"\s*:\s*"bun@/,
    react: /"react"\s*:/,
    'react-native': /"(?:react-native|expo)"\s*:\s*"[^.]/,
    nextjs: /"next"\s*:/,
    remix: /"(?:@remix-run\/(?:react|node|dev)|@react-router\/dev)"\s*:/,
    express: /"express"\s*:/,
    fastify: /"fastify"\s*:/,
    hono: /"hono"\s*:/,
  },
  'go.mod': { gin: /gin-gonic\/gin\s/, echo: /labstack\/echo[\s/]/, fiber: /gofiber\/fiber[\s/]/ },
  'Cargo.toml': { axum: /(?:^|\.)axum\b/m, actix: /(?:^|\.)actix-web\b/m, rocket: /(?:^|\.)rocket\b/m },
  'composer.json': { laravel: /"laravel\/framework"\s*:/ },
};

/** The languages and frameworks of a working folder, from the general to the particular. */
export async function stacksOf(sources: Sources, languages: string[]): Promise<Stack[]> {
  const found = new Set<string>(languages.slice(0, MAIN_LANGUAGES).flatMap((language) => OF_LANGUAGE[language] ?? []));
  if (['bun.lock', 'bun.lockb', 'bunfig.toml'].some(sources.has)) found.add('bun');
  for (const [manifest, signs] of Object.entries(SIGNS)) {
    const text = await sources.read(manifest);
    for (const [stack, sign] of Object.entries(signs)) if (sign.test(text)) found.add(stack);
  }
  return STACKS.filter((stack) => found.has(stack));
}
