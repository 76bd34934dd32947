/** How a library that imports nothing reaches V8's settings. It works from Node 20.16 on, and not in pages. */

interface BuiltInModule {
  getHeapStatistics(): { heap_size_limit: number; used_heap_size: number };
  setFlagsFromString(flags: string): void;
  runInNewContext(code: string): () => void;
}

interface Process {
  readonly arch?: string;
  getBuiltinModule?(name: string): BuiltInModule;
}

export const nodeProcess = (): Process | undefined => (globalThis as { process?: Process }).process;

export const builtInModule = (name: 'v8' | 'vm'): BuiltInModule | undefined => nodeProcess()?.getBuiltinModule?.(name);

/** Sets a flag that is off, for as long as the work takes. */
export function withV8Flag<T>(flag: string, work: () => T): T {
  builtInModule('v8')?.setFlagsFromString(`--${flag}`);
  try {
    return work();
  } finally {
    builtInModule('v8')?.setFlagsFromString(`--no-${flag}`);
  }
}
