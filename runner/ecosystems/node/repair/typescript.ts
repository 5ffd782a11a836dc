import { transform, type Transform } from 'sucrase';
import type { InMemoryBuild } from '@/runner/ecosystems/kit/repair/interpreter';
import { unlessThrown } from '@/runner/job/unless-thrown';

const stemOf = (path: string) => path.replace(/\.[cm]?[jt]sx?$/, '').split('/');

/** Whether two paths differ only in one folder, as `packages/a/src/b.ts` and `packages/a/dist/b.js` do, or by one more. */
function mirrors(source: string, built: string): boolean {
  const [from, to] = [stemOf(source), stemOf(built)];
  const shared = from.findIndex((part, at) => part !== to[at]);
  if (shared < 0) return from.length === to.length;
  const tail = from.slice(Math.min(shared + 1, from.length - 1));
  return to.slice(-tail.length).join('/') === tail.join('/') && Math.abs(to.length - from.length) <= 1;
}

/** Stripping types takes a millisecond where the project's compiler takes seconds. It checks none: the real build does. */
export const buildInMemory: InMemoryBuild = {
  outputOf(file, loaded) {
    const outputs = /\.[cm]?ts$/.test(file) ? loaded.filter((built) => mirrors(file, built)) : [];
    return outputs.length === 1 ? (outputs[0] ?? null) : null;
  },
  compile(source, output) {
    const isModule = /^(?:import|export)\s/m.test(output);
    const transforms: Transform[] = isModule ? ['typescript'] : ['typescript', 'imports'];
    return unlessThrown(() => transform(source, { transforms, disableESTransforms: true }).code) ?? source;
  },
};
