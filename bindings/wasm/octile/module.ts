// Loads octile.wasm, which is the C interface of octile/octile.h.

/** A C function. Pointers, sizes and statuses are all numbers. */
export type CFunction = (...numbers: number[]) => number;

export interface Exports {
  memory: WebAssembly.Memory;
  _initialize: () => void;
  malloc: CFunction;
  free: CFunction;
  [name: `octile_${string}`]: CFunction;
}

export type WasmSource = URL | string | BufferSource | WebAssembly.Module;

let compiled: Promise<WebAssembly.Module> | undefined;
let running: Promise<Exports> | undefined;

async function bytesAt(address: URL | string): Promise<BufferSource> {
  if (String(address).startsWith('file:')) {
    const name = 'node:fs/promises'; // In a variable, so that bundlers leave it alone
    const files = (await import(/* @vite-ignore */ /* webpackIgnore: true */ name)) as {
      readFile: (path: URL) => Promise<BufferSource>;
    };
    return files.readFile(new URL(address));
  }
  const response = await fetch(address);
  if (!response.ok || response.headers.get('content-type')?.startsWith('text/html')) {
    throw new Error(`octile.wasm is not at ${String(address)}; give its address to init()`);
  }
  return response.arrayBuffer();
}

async function compile(source: WasmSource): Promise<WebAssembly.Module> {
  if (source instanceof WebAssembly.Module) return source;
  return WebAssembly.compile(typeof source === 'string' || source instanceof URL ? await bytesAt(source) : source);
}

async function instantiate(module: WebAssembly.Module): Promise<Exports> {
  const imports: Record<string, Record<string, () => void> | undefined> = {};
  // The C++ library names some calls of an operating system, which the codec has no use for.
  for (const {module: group, name} of WebAssembly.Module.imports(module)) {
    (imports[group] ??= {})[name] = () => {
      if (name !== 'emscripten_notify_memory_growth') throw new WebAssembly.RuntimeError(`octile.wasm called ${name}`);
    };
  }
  const instance = await WebAssembly.instantiate(module, imports as WebAssembly.Imports);
  const exports = instance.exports as unknown as Exports;
  exports._initialize();
  return exports;
}

export function load(): Promise<Exports> {
  compiled ??= compile(new URL('./octile.wasm', import.meta.url));
  running ??= compiled.then(instantiate).catch((failure: unknown) => {
    compiled = running = undefined; // The next call tries again.
    throw failure;
  });
  return running;
}

/** Makes the next call start with fresh memory. */
export function discardInstance(): void {
  running = undefined;
}

/**
 * Loads the WebAssembly, which the first call does anyway. Give a `source` if octile.wasm is not beside this file.
 * Calling it again also gives back the memory that a large picture took.
 */
export async function init(source?: WasmSource): Promise<void> {
  if (source !== undefined) compiled = compile(source);
  discardInstance();
  await load();
}
