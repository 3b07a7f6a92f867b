// Looking into files and pictures: structure, metrics, coefficients and the transforms themselves.

import {type Call, type Data, OctileError, withCall} from './call.js';
import {foundMetadata, type Metadata} from './metadata.js';
import {camelCase, type CompareOptions, type ReadCoefficientsOptions, setOptions, type Transform} from './options.js';
import {lendImage, type Picture, type PixelFormatOption} from './pixels.js';

export interface Component {
  id: number;
  horizontalSampling: number;
  verticalSampling: number;
  /** The 64 steps, row by row. */
  quantTable: number[];
}

/** One pass over the picture: which components, coefficients and bits it holds, in how many bytes. */
export interface Scan {
  components: number[];
  first: number;
  last: number;
  previousBit: number;
  lowBit: number;
  bytes: number;
}

export interface Info {
  /** As stored: decode() exchanges the sides if `orientation` is 5 or more. */
  width: number;
  height: number;
  process: 'baseline' | 'extended' | 'progressive';
  arithmetic: boolean;
  precision: number;
  colorSpace: 'gray' | 'YCbCr' | 'RGB' | 'CMYK' | 'YCCK';
  subsampling: string;
  /** That whose standard tables are nearest to the file's. */
  quality: number;
  standardTables: boolean;
  restartInterval: number;
  components: Component[];
  scans: Scan[];
  orientation: number;
  /** Whether the metadata tells where the picture was taken. `strip: 'gps'` removes that. */
  place: 'yes' | 'no' | 'unknown';
  trailingBytes: number;
  warnings: string[];
  metadata: Metadata;
}

/** The PSNR of equal samples is Infinity. */
export interface Distortion {
  psnr: number;
  channelPsnr: number[];
  lumaPsnr: number;
  /** Null if a side is under 11 pixels. */
  ssim: number | null;
  maxError: number;
  /** 100 is equal, 90 visually lossless, 70 high quality and 50 medium. Null if a side is under 8 pixels. */
  ssimulacra2: number | null;
}

export interface ComponentCoefficients {
  /** Blocks row by row, padded to whole MCUs. Each has 8 rows of 8 quantised coefficients. */
  blocks: Int16Array<ArrayBuffer>;
  quantTable: Uint16Array<ArrayBuffer>;
  blocksAcross: number;
  blocksDown: number;
  horizontalSampling: number;
  verticalSampling: number;
}

export interface Coefficients {
  width: number;
  height: number;
  components: ComponentCoefficients[];
  damaged: boolean;
  warnings: string[];
}

function withCamelCaseKeys(value: unknown): unknown {
  if (Array.isArray(value)) return value.map(withCamelCaseKeys);
  if (typeof value !== 'object' || value === null) return value;
  return Object.fromEntries(Object.entries(value).map(([key, item]) => [camelCase(key), withCamelCaseKeys(item)]));
}

/** Describes a JPEG file without decoding any pixels. */
export function info(jpeg: Data): Promise<Info> {
  return withCall((call) => {
    call.runOn('inspect', jpeg);
    return {...(withCamelCaseKeys(call.report()) as Info), metadata: foundMetadata(call)};
  });
}

function lendPair(call: Call, pair: Picture[], options: CompareOptions & PixelFormatOption): number[] {
  const {pixelFormat, ...rest} = options;
  setOptions(call, 'compare', rest);
  return pair.map((picture) => lendImage(call, picture, pixelFormat));
}

/** Measures PSNR, SSIM, SSIMULACRA2 and the largest error between two pictures of one size. */
export function compare(
  original: Picture,
  other: Picture,
  options: CompareOptions & PixelFormatOption = {},
): Promise<Distortion> {
  return withCall((call) => {
    call.run('compare', ...lendPair(call, [original, other], options));
    const found = withCamelCaseKeys(call.report()) as Distortion;
    const decibels = (reported: number | null) => reported ?? Infinity;
    const {psnr, lumaPsnr, channelPsnr} = found;
    return {...found, psnr: decibels(psnr), lumaPsnr: decibels(lumaPsnr), channelPsnr: channelPsnr.map(decibels)};
  });
}

/** The PSNR over all channels, in decibels. It is much quicker than compare(). */
export function psnr(
  original: Picture,
  other: Picture,
  options: CompareOptions & PixelFormatOption = {},
): Promise<number> {
  return withCall((call) => {
    const result = call.allocate(Float64Array.BYTES_PER_ELEMENT);
    call.run('psnr', ...lendPair(call, [original, other], options), result);
    return new Float64Array(call.wasm.memory.buffer, result, 1)[0];
  });
}

function componentAt(call: Call, index: number): ComponentCoefficients {
  const structure = call.allocate(4 * 6);
  call.run('get_component', index, structure);
  const [blocks, table, blocksAcross, blocksDown, horizontalSampling, verticalSampling] = call.fieldsAt(structure, 6);
  const blockBytes = 64 * Int16Array.BYTES_PER_ELEMENT;
  return {
    blocks: new Int16Array(call.copyAt(blocks, blocksAcross * blocksDown * blockBytes)),
    quantTable: new Uint16Array(call.copyAt(table, blockBytes)),
    blocksAcross,
    blocksDown,
    horizontalSampling,
    verticalSampling,
  };
}

/** Undoes a JPEG file's entropy coding, and nothing else. */
export function readCoefficients(jpeg: Data, options: ReadCoefficientsOptions = {}): Promise<Coefficients> {
  return withCall((call) => {
    setOptions(call, 'read-coefficients', options);
    const count = call.allocate(4);
    call.runOn('read_coefficients', jpeg, count);
    const components = Array.from({length: call.fieldsAt(count, 1)[0]}, (_, index) => componentAt(call, index));
    return {...(call.report() as Coefficients), components};
  });
}

type TransformFunction = (values: ArrayLike<number>, algorithm?: Transform) => Promise<Float64Array<ArrayBuffer>>;

function transformer(kind: 'line' | 'block', direction: 'forward' | 'inverse'): TransformFunction {
  return (values, algorithm = 'stasinski') =>
    withCall((call) => {
      const input = Float64Array.from(values);
      const length = kind === 'block' ? Math.sqrt(input.length) : input.length;
      if (!Number.isInteger(length)) throw new OctileError('invalid', `${input.length} values make no square`);
      const [handle, address] = [call.allocate(4), call.lend(input)];
      call.run('dct_new', kind === 'block' ? 1 : 0, length, call.lendText(algorithm), handle);
      const [plan] = call.fieldsAt(handle, 1);
      try {
        call.run(`dct_${direction}`, plan, address, address, input.length);
      } finally {
        call.wasm.octile_dct_free(plan);
      }
      return new Float64Array(call.copyAt(address, input.byteLength));
    });
}

/** The orthonormal DCT of type II. Stasiński's, the default, has every length to 1024. */
export const dct = /* @__PURE__ */ transformer('line', 'forward');
export const idct = /* @__PURE__ */ transformer('line', 'inverse');

/** The same for a square block, row by row. */
export const dct2 = /* @__PURE__ */ transformer('block', 'forward');
export const idct2 = /* @__PURE__ */ transformer('block', 'inverse');
