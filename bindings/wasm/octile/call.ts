// One call of the package: a context of the C interface, and the memory that is lent to it.

import {discardInstance, type Exports, load} from './module.js';

/** The bytes of a file. */
export type Data = ArrayBufferLike | ArrayBufferView;

// By OctileStatus, from 1
const CODES = [
  'invalid',
  'unsupported',
  'truncated',
  'over-limit',
  'no-memory',
  'short-buffer',
  'stopped',
  'internal',
] as const;
export type ErrorCode = (typeof CODES)[number];

/** What a promise is rejected with, for a bad file, picture or option. */
export class OctileError extends Error {
  override readonly name = 'OctileError';

  constructor(
    readonly code: ErrorCode,
    message: string,
  ) {
    super(message);
  }
}

export function bytesOf(data: Data): Uint8Array {
  if (ArrayBuffer.isView(data)) return new Uint8Array(data.buffer, data.byteOffset, data.byteLength);
  if (!/ArrayBuffer]$/.test(Object.prototype.toString.call(data))) {
    throw new TypeError('the data must be a Uint8Array, another typed array or an ArrayBuffer');
  }
  return new Uint8Array(data);
}

const MOST_BYTES = 2 ** 31 - 1;
const encoder = new TextEncoder();
const decoder = new TextDecoder();

export class Call {
  readonly context: number;
  private readonly lent: number[] = [];

  constructor(readonly wasm: Exports) {
    this.context = wasm.octile_new();
    if (this.context === 0) throw new OctileError('no-memory', 'there is not enough memory');
  }

  close(): void {
    for (const address of this.lent) this.wasm.free(address);
    this.wasm.octile_free(this.context);
  }

  /** Calls octile_`operation`, and throws its failure. */
  run(operation: string, ...numbers: number[]): void {
    const status = this.wasm[`octile_${operation}`](this.context, ...numbers);
    if (status !== 0) throw new OctileError(CODES[status - 1], this.textAt(this.wasm.octile_message(this.context)));
  }

  /** Calls an operation whose input is a file. */
  runOn(operation: string, data: Data, ...numbers: number[]): void {
    const jpeg = bytesOf(data);
    this.run(operation, this.lend(jpeg), jpeg.length, ...numbers);
  }

  report(): unknown {
    return JSON.parse(this.textAt(this.wasm.octile_report_json(this.context)));
  }

  /** Memory that lasts until the call ends. */
  allocate(size: number): number {
    const address = size <= MOST_BYTES ? this.wasm.malloc(Math.max(size, 1)) : 0;
    if (address === 0) throw new OctileError('no-memory', 'there is not enough memory');
    this.lent.push(address);
    return address;
  }

  lend(data: Data): number {
    const bytes = bytesOf(data);
    const address = this.allocate(bytes.length);
    new Uint8Array(this.wasm.memory.buffer).set(bytes, address);
    return address;
  }

  lendText(text: string): number {
    if (text.includes('\0')) throw new OctileError('invalid', 'a name or a value holds a null character');
    return this.lend(encoder.encode(`${text}\0`));
  }

  /** The fields of a structure. In wasm32, pointers, sizes and ints all have 32 bits. */
  fieldsAt(address: number, count: number): number[] {
    return [...new Int32Array(this.wasm.memory.buffer, address, count)];
  }

  /** A copy: the module's memory moves as it grows, and is used again. */
  copyAt(address: number, size: number): ArrayBuffer {
    return this.wasm.memory.buffer.slice(address, address + size);
  }

  /** A copy of what an OctileBytes points at. */
  bytesAt(structure: number): Uint8Array<ArrayBuffer> {
    const [address, size] = this.fieldsAt(structure, 2);
    return new Uint8Array(this.copyAt(address, size));
  }

  textAt(address: number): string {
    const memory = new Uint8Array(this.wasm.memory.buffer);
    return decoder.decode(memory.subarray(address, memory.indexOf(0, address)));
  }
}

export const BYTES_STRUCTURE_SIZE = 8;

const trapped = new WeakSet<Exports>();

/** Runs `work` in a fresh context. A trap may leave the module's memory in any state, so it costs the instance. */
export async function withCall<Result>(work: (call: Call) => Result): Promise<Result> {
  let wasm = await load();
  while (trapped.has(wasm)) wasm = await load();
  const call = new Call(wasm);
  try {
    return work(call);
  } catch (failure) {
    if (!(failure instanceof OctileError || failure instanceof TypeError)) {
      trapped.add(wasm);
      discardInstance();
    }
    throw failure;
  } finally {
    if (!trapped.has(wasm)) call.close();
  }
}
