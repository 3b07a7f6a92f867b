// What the page and its worker say to each other.

import type {Region, Subsampling, Transform, Tune} from '../octile/index.js';

export const TRANSFORMS = new Map<Transform, string>([
  ['huang', 'Huang'],
  ['lee', 'Lee'],
  ['storn', 'Storn'],
  ['stasinski', 'Stasiński'],
  ['chan-siu', 'Chan and Siu'],
]);
export const TUNINGS = new Map<Tune, string>([
  ['standard', 'Standard'],
  ['psnr', 'For PSNR'],
  ['visual', 'Visual'],
]);
export const SAMPLES = ['Leaves', 'Text', 'Rings'] as const;
export type Sample = (typeof SAMPLES)[number];

export interface Settings {
  dct: Transform;
  quality: number;
  tune: Tune;
  subsampling: Subsampling | undefined;
  effort: number;
}

export interface Point {
  x: number;
  y: number;
}

export interface Result {
  jpeg: Uint8Array<ArrayBuffer>;
  bitmap: ImageBitmap;
}

export interface Figures {
  bitsPerPixel: number;
  psnr: number;
  ssimulacra2: number | null;
}

export interface Block {
  /** The pixels that it covers. */
  region: Region;
  /** The one shown, which is luma if the file has no other. */
  component: number;
  before: number[];
  steps: number[];
  after: number[];
}

export interface Times {
  encoding: number;
  decoding: number;
}

/** The worker's functions. All but the first use the picture that was last opened. */
export interface Tasks {
  open: (source: File | Sample) => Promise<ImageBitmap>;
  render: (settings: Settings) => Promise<Result>;
  measure: (settings: Settings) => Promise<Figures>;
  inspect: (settings: Settings, at: Point, component: number) => Promise<Block>;
  time: (dct: Transform, quality: number) => Promise<Times>;
}

export interface Request {
  task: keyof Tasks;
  parameters: unknown[];
}

export type Reply = {result: unknown} | {error: string};
