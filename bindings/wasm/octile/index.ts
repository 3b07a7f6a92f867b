// A JPEG codec with a pluggable DCT. Options are those of the `octile` program, and give the same bytes and pixels.

export {compare, dct, dct2, idct, idct2, info, psnr, readCoefficients} from './analysis.js';
export type {Coefficients, Component, ComponentCoefficients, Distortion, Info, Scan} from './analysis.js';
export {OctileError} from './call.js';
export type {Data, ErrorCode} from './call.js';
export {decode, edit, encode, optimize} from './codec.js';
export type {Decoded, Listener} from './codec.js';
export type {Density, Metadata} from './metadata.js';
export {init} from './module.js';
export type {
  CompareOptions,
  DecodeOptions,
  EditOptions,
  EncodeOptions,
  MetadataKind,
  OptimizeOptions,
  ReadCoefficientsOptions,
  Region,
  Subsampling,
  Transform,
  Tune,
} from './options.js';
export type {Picture, PixelFormat} from './pixels.js';
