// Between pictures and the C interface's images.

import {type Call, OctileError} from './call.js';

// The bytes of a pixel, in the order of OctileFormat from 1. The formats of 16 bits are left out.
const PIXEL_BYTES = {gray: 1, rgb: 3, bgr: 3, rgba: 4, bgra: 4, rgbx: 4, bgrx: 4, cmyk: 4};

/** Channels in memory order. Encoding blends an `a` onto the background, and ignores an `x`. */
export type PixelFormat = keyof typeof PIXEL_BYTES;

/** Rows of pixels without padding. An ImageData is one. */
export interface Picture {
  data: Uint8Array | Uint8ClampedArray;
  width: number;
  height: number;
}

export interface PixelFormatOption {
  /** The default is 'rgba'. */
  pixelFormat?: PixelFormat;
}

export const IMAGE_FIELDS = 6;

export function formatNumber(format: PixelFormat = 'rgba'): number {
  const names = Object.keys(PIXEL_BYTES);
  if (!names.includes(format)) {
    throw new OctileError('invalid', `pixelFormat: '${format}' is not one of ${names.join(', ')}`);
  }
  return names.indexOf(format) + 1;
}

/** Copies a picture into the module's memory, and gives the address of its OctileImage. */
export function lendImage(call: Call, {data, width, height}: Picture, format: PixelFormat = 'rgba'): number {
  const number = formatNumber(format);
  if (!ArrayBuffer.isView(data) || !Number.isInteger(width) || !Number.isInteger(height)) {
    throw new TypeError('a picture has bytes as its data, and whole numbers as its width and height');
  }
  const size = width * height * PIXEL_BYTES[format];
  if (data.byteLength !== size) {
    throw new OctileError('invalid', `${width}x${height} ${format} pixels are ${size} bytes, not ${data.byteLength}`);
  }
  return call.lend(Int32Array.of(call.lend(data), size, 0, width, height, number));
}
