import { ava } from './ava';
import { cargo } from './cargo';
import { goTest } from './go';
import { gradle } from './gradle';
import { jasmine } from './jasmine';
import { jest } from './jest';
import { junit } from './junit';
import { maven } from './maven';
import { minitest } from './minitest';
import { mocha } from './mocha';
import { nextest } from './nextest';
import { nodeTest } from './node';
import { phpunit } from './phpunit';
import { pytest } from './pytest';
import { rspec } from './rspec';
import { tap } from './tap';
import type { TestFramework } from './test-framework';
import { unittest } from './unittest';
import { vitest } from './vitest';

/** Listeners and formats are tried in this order. node:test takes any Node process that those before it leave. */
export const TEST_FRAMEWORKS: readonly TestFramework[] = [
  jest,
  vitest,
  mocha,
  ava,
  jasmine,
  nodeTest,
  pytest,
  unittest,
  goTest,
  cargo,
  nextest,
  maven,
  gradle,
  phpunit,
  rspec,
  minitest,
  junit,
  tap,
];

export const frameworkNamed = (name: string | null) => TEST_FRAMEWORKS.find((framework) => framework.name === name);
