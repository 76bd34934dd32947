/** Node's way to V8 for a library that imports nothing. It is there from Node 20.16 on, and not in pages. */

interface Node {
  process?: {
    getBuiltinModule?(name: string): {
      getHeapStatistics(): { heap_size_limit: number; used_heap_size: number };
      setFlagsFromString(flags: string): void;
      runInNewContext(code: string): () => void;
    };
  };
}

export const builtInModule = (name: 'v8' | 'vm') => (globalThis as Node).process?.getBuiltinModule?.(name);

/** Sets a flag that is off, for as long as the work takes. */
export function withV8Flag<T>(flag: string, work: () => T): T {
  builtInModule('v8')?.setFlagsFromString(`--${flag}`);
  try {
    return work();
  } finally {
    builtInModule('v8')?.setFlagsFromString(`--no-${flag}`);
  }
}
