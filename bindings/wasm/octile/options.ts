// Options: their types, and their way to the C interface, whose table of options checks them.

import type {Call} from './call.js';

export type Transform =
  | 'huang'
  | 'lee'
  | 'storn'
  | 'stasinski'
  | 'chan-siu'
  | 'aan'
  | 'direct'
  | 'stasinski-nested'
  | 'stasinski-common';
export type Tune = 'standard' | 'psnr' | 'visual';
export type Subsampling = '444' | '422' | '420' | '440' | 'gray';
export type MetadataKind = 'exif' | 'xmp' | 'icc' | 'comments' | 'iptc' | 'gps' | 'c2pa' | 'trailer';

/** A rectangle of pixels, from the picture's top left corner. */
export interface Region {
  x: number;
  y: number;
  width: number;
  height: number;
}

/** Options that never change the result. */
interface ExecutionOptions {
  /** The module has one thread, whatever this says. Use workers for more. */
  threads?: number;
  /** The instruction set. The module has only 'wasm'. */
  isa?: 'avx512' | 'avx2' | 'sse4' | 'neon' | 'wasm' | 'scalar';
  /** Refuse a picture with more pixels than this, such as '50M'. */
  maxPixels?: number | string;
}

export interface CompareOptions extends ExecutionOptions {
  /** What transparency is blended onto: 'white' (the default), '#ff8800' or [255, 136, 0]. */
  background?: string | readonly [number, number, number];
}

export interface ReadCoefficientsOptions extends ExecutionOptions {
  /** Reject missing or damaged data, rather than giving what is there. */
  strict?: boolean;
}

interface StripOption {
  /** Drop these kinds of metadata, or with true all that does not decide the look. */
  strip?: boolean | MetadataKind | readonly MetadataKind[];
}

interface WritingOptions extends StripOption {
  /** Write a progressive file; false asks for a baseline one. */
  progressive?: boolean;
  baseline?: boolean;
}

interface CodingOptions extends WritingOptions {
  /** Use arithmetic coding, which browsers cannot read. */
  arithmetic?: boolean;
  /** The text of a scan script, in cjpeg's format. */
  scans?: string;
}

export interface EncodeOptions extends CodingOptions, CompareOptions {
  /** 1 to 100; the default is 75. */
  quality?: number;
  /** Instead of a quality, the best picture that fits in so many bytes: 200000 or '200k'. */
  targetSize?: number | string;
  /** The same, in bits per pixel. */
  targetBpp?: number;
  /** Instead of a quality, the smallest file that reaches this PSNR. */
  targetPsnr?: number;
  /** The same for this score. It tunes for 'visual' unless told otherwise. */
  targetSsimulacra2?: number;
  subsampling?: Subsampling;
  /** Instead of that, each component's factors, such as '4x1' or '2x2,1x1,1x1'. */
  sampling?: string;
  /** 0 standard Huffman tables; 1 optimal ones (the default); 2 adds the trellis; 3 adds every search. */
  effort?: number;
  /** The usual tables (the default), the least squared error, or the smallest file for its look. */
  tune?: Tune;
  colorSpace?: 'ycbcr' | 'rgb' | 'cmyk' | 'ycck';
  precision?: 8 | 12;
  /** Rows of MCUs between restart markers. */
  restart?: number;
  /** Quantisation steps, row by row: 64 for luma, then 64 for chroma or 64 each for Cb and Cr. */
  qtables?: ArrayLike<number> | readonly ArrayLike<number>[];
  dct?: Transform;
}

export interface DecodeOptions extends ReadCoefficientsOptions, StripOption {
  dct?: Transform;
  /** From 1/8 to 16/8, in eighths. Sizes round up. */
  scale?: number | string;
  /** Leave the pixels as they are stored, instead of applying Exif's orientation. */
  noOrient?: boolean;
  /** Take longer, to come nearer the original. */
  restore?: boolean;
  /** Decode only this region, which may be written as 'WxH+X+Y'. */
  crop?: string | Region;
}

export interface OptimizeOptions extends CodingOptions, ReadCoefficientsOptions {}

/** The steps are taken in the order of these fields. */
export interface EditOptions extends WritingOptions, ReadCoefficientsOptions {
  /** Keep the luma alone. */
  gray?: boolean;
  /** Allow a turn to drop the rows or columns at an edge that do not fill an MCU. */
  trim?: boolean;
  /** Turn the picture as Exif's orientation says, and reset that. */
  autoOrient?: boolean;
  /** Degrees clockwise. */
  rotate?: 90 | 180 | 270;
  flip?: 'horizontal' | 'vertical';
  /** A corner off the MCU grid moves up and left. */
  crop?: string | Region;
}

interface OptionDescription {
  name: string;
  operations: string[];
  type: string;
}

export function camelCase(name: string): string {
  return name.replace(/[-_](.)/g, (_, letter: string) => letter.toUpperCase());
}

let table: Map<string, OptionDescription> | undefined;

/** The C interface's description of each option, by its name in camel case. */
export function optionTable(call: Call): Map<string, OptionDescription> {
  if (table === undefined) {
    call.run('describe_options');
    const {options} = call.report() as {options: OptionDescription[]};
    table = new Map(options.map((option) => [camelCase(option.name), option]));
  }
  return table;
}

/** Writes a value as the command line would have it. Lists, nested ones too, get commas from String(). */
function asText(value: unknown, type: string): string {
  if (type !== 'region' || typeof value !== 'object') return String(value);
  const {x, y, width, height} = value as Region;
  return `${width}x${height}+${x}+${y}`;
}

export function setOptions(call: Call, operation: string, options: object): void {
  const known = optionTable(call);
  for (const [key, value] of Object.entries(options)) {
    const option = known.get(key);
    if (!option?.operations.includes(operation)) {
      const names = [...known].filter(([, each]) => each.operations.includes(operation)).map(([name]) => name);
      throw new TypeError(`${operation} has no option '${key}'; it has ${names.join(', ')}`);
    }
    if (value === undefined || value === null) continue;
    const text = option.name === 'threads' ? '1' : asText(value, option.type);
    call.run('set', call.lendText(option.name), call.lendText(text));
  }
}
