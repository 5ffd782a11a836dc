import type { TestProject } from 'vitest/node';
import { startInstance, type Instance } from './instance';

declare module 'vitest' {
  interface ProvidedContext {
    instance: Pick<Instance, 'url' | 'adminToken' | 'databaseUrl' | 'dataDir'>;
  }
}

/** One real instance, with its runner, for all system tests: `inject('instance')`. */
export default async function setup(project: TestProject) {
  const { url, adminToken, databaseUrl, dataDir, stop } = await startInstance();
  project.provide('instance', { url, adminToken, databaseUrl, dataDir });
  return stop;
}
