const REGISTRY = Symbol.for('inquest.singletons');
const holder = globalThis as { [REGISTRY]?: Map<string, unknown> };

/**
 * One value for the whole process, made on first use. Next.js evaluates a module once for each bundle and again on
 * every edit, so a module's own variable would leak pools. A promise that fails is forgotten, and made anew.
 */
export function singleton<T>(name: string, create: () => T): () => T {
  return () => {
    const registry = (holder[REGISTRY] ??= new Map());
    if (!registry.has(name)) {
      const value = create();
      registry.set(name, value);
      if (value instanceof Promise) value.catch(() => registry.delete(name));
    }
    return registry.get(name) as T;
  };
}
