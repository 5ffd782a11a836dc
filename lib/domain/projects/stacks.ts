/** What a project is built with, as far as playbooks care. Each comes after those that it builds on. */
export const STACK_NAMES = {
  node: 'Node.js',
  typescript: 'TypeScript',
  python: 'Python',
  go: 'Go',
  rust: 'Rust',
  php: 'PHP',
  swift: 'Swift',
  bun: 'Bun',
  react: 'React',
  'react-native': 'React Native',
  nextjs: 'Next.js',
  remix: 'Remix',
  express: 'Express',
  fastify: 'Fastify',
  hono: 'Hono',
  gin: 'Gin',
  echo: 'Echo',
  fiber: 'Fiber',
  axum: 'Axum',
  actix: 'Actix',
  rocket: 'Rocket',
  laravel: 'Laravel',
} as const;
export type Stack = keyof typeof STACK_NAMES;
export const STACKS = Object.keys(STACK_NAMES) as [Stack, ...Stack[]];
