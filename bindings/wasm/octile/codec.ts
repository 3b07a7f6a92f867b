// Encoding, decoding, and changes without loss.

import {BYTES_STRUCTURE_SIZE, type Call, type Data, withCall} from './call.js';
import {foundMetadata, giveMetadata, type Metadata} from './metadata.js';
import {
  type DecodeOptions,
  type EditOptions,
  type EncodeOptions,
  type OptimizeOptions,
  setOptions,
} from './options.js';
import {formatNumber, IMAGE_FIELDS, lendImage, type Picture, type PixelFormatOption} from './pixels.js';

export interface Decoded extends Picture {
  data: Uint8ClampedArray<ArrayBuffer>;
  /** It fits the pixels: an orientation that has been applied is reset. */
  metadata: Metadata;
  /** Part of the picture was missing or damaged. */
  damaged: boolean;
  warnings: string[];
}

export interface Listener {
  /** Hears of damage, and of metadata that could not be kept. The default is console.warn. */
  onWarning?: (message: string) => void;
  /** Hears of what was done as asked, but may surprise: blended transparency, a moved crop. */
  onNote?: (message: string) => void;
}

/** Runs an operation that fills in an OctileBytes, and then tells the listener what it had to say. */
async function makeFile(
  listener: Listener,
  operation: (call: Call, result: number) => void,
): Promise<Uint8Array<ArrayBuffer>> {
  const {file, warnings, notes} = await withCall((call) => {
    const result = call.allocate(BYTES_STRUCTURE_SIZE);
    operation(call, result);
    return {file: call.bytesAt(result), ...(call.report() as {warnings: string[]; notes?: string[]})};
  });
  const {onWarning = (message: string) => console.warn(`octile: ${message}`), onNote} = listener;
  for (const warning of warnings) onWarning(warning);
  for (const note of notes ?? []) onNote?.(note);
  return file;
}

/** Makes a JPEG file of RGBA pixels, as an ImageData holds them. */
export async function encode(
  picture: Picture,
  options: EncodeOptions & PixelFormatOption & Listener & {metadata?: Metadata} = {},
): Promise<Uint8Array<ArrayBuffer>> {
  const {pixelFormat, metadata = {}, onWarning, onNote, ...rest} = options;
  return makeFile({onWarning, onNote}, (call, result) => {
    setOptions(call, 'encode', rest);
    giveMetadata(call, metadata);
    call.run('encode', lendImage(call, picture, pixelFormat), result);
  });
}

/** Gives a JPEG file's upright pixels as RGBA. A damaged file gives what is there, unless `strict` is set. */
export async function decode(jpeg: Data, options: DecodeOptions & PixelFormatOption = {}): Promise<Decoded> {
  const {pixelFormat, ...rest} = options;
  return withCall((call) => {
    setOptions(call, 'decode', rest);
    const image = call.allocate(4 * IMAGE_FIELDS);
    call.runOn('decode', jpeg, formatNumber(pixelFormat), image);
    const [pixels, size, , width, height] = call.fieldsAt(image, IMAGE_FIELDS);
    const {damaged, warnings} = call.report() as Decoded;
    const data = new Uint8ClampedArray(call.copyAt(pixels, size));
    return {data, width, height, metadata: foundMetadata(call), damaged, warnings};
  });
}

async function rewrite(operation: string, jpeg: Data, options: Listener): Promise<Uint8Array<ArrayBuffer>> {
  const {onWarning, onNote, ...rest} = options;
  return makeFile({onWarning, onNote}, (call, result) => {
    setOptions(call, operation, rest);
    call.runOn(operation, jpeg, result);
  });
}

/** Makes a JPEG file smaller without changing a pixel. */
export function optimize(jpeg: Data, options: OptimizeOptions & Listener = {}): Promise<Uint8Array<ArrayBuffer>> {
  return rewrite('optimize', jpeg, options);
}

/** Turns, cuts or greys a JPEG file without loss. */
export function edit(jpeg: Data, options: EditOptions & Listener): Promise<Uint8Array<ArrayBuffer>> {
  return rewrite('edit', jpeg, options);
}
