// All the work on pixels, off the page's thread.

import * as octile from '../octile/index.js';
import type {Block, Point, Reply, Request, Sample, Settings, Tasks} from './protocol.js';
import {drawSample, SAMPLE_HEIGHT, SAMPLE_WIDTH} from './samples.js';

interface Coded {
  key: string;
  jpeg: Uint8Array<ArrayBuffer>;
  decoded: ImageData;
  coefficients?: octile.Coefficients;
}

let original = new ImageData(1, 1);
/** The file that is on show, which the figures and each click on a block use again. */
let shown: Coded | undefined;

function imageDataOf({data, width, height}: octile.Decoded): ImageData {
  return new ImageData(data, width, height);
}

/** The browser reads most formats, and applies profiles. Octile reads the kinds of JPEG that it does not. */
async function readFile(file: File): Promise<ImageBitmap> {
  try {
    return await createImageBitmap(file);
  } catch {
    const [first, second] = new Uint8Array(await file.slice(0, 2).arrayBuffer());
    if (first !== 0xff || second !== 0xd8) throw new Error('this browser cannot read it as a picture');
    return createImageBitmap(imageDataOf(await octile.decode(await file.arrayBuffer())));
  }
}

async function pixelsOf(source: File | Sample): Promise<ImageData> {
  const content = typeof source === 'string' ? source : await readFile(source);
  const {width, height} = typeof content === 'string' ? {width: SAMPLE_WIDTH, height: SAMPLE_HEIGHT} : content;
  const canvas = new OffscreenCanvas(width, height).getContext('2d', {willReadFrequently: true});
  if (!canvas) throw new Error('it is too large for this browser');
  // JPEG has no transparency.
  canvas.fillStyle = 'white';
  canvas.fillRect(0, 0, width, height);
  if (typeof content === 'string') {
    drawSample[content](canvas);
  } else {
    canvas.drawImage(content, 0, 0);
    content.close();
  }
  return canvas.getImageData(0, 0, width, height);
}

async function code(settings: Settings): Promise<Coded> {
  const key = JSON.stringify(settings);
  if (shown?.key === key) return shown;
  const jpeg = await octile.encode(original, settings);
  return {key, jpeg, decoded: imageDataOf(await octile.decode(jpeg, {dct: settings.dct}))};
}

// JFIF's weights of red, green and blue in Y, Cb and Cr, and the shift that centres each on zero
const CONVERSIONS = [
  [0.299, 0.587, 0.114, -128],
  [-0.168736, -0.331264, 0.5, 0],
  [0.5, -0.418688, -0.081312, 0],
];

/** A block's 64 samples. Each is the mean of the pixels that it covers, and the picture's edges repeat. */
function samplesOf(region: octile.Region, component: number): number[] {
  const [red, green, blue, shift] = CONVERSIONS[component];
  const [across, down] = [region.width / 8, region.height / 8];
  const {data, width, height} = original;
  const samples = new Array<number>(64).fill(shift);
  for (let y = 0; y < region.height; ++y) {
    for (let x = 0; x < region.width; ++x) {
      const at = 4 * (Math.min(region.y + y, height - 1) * width + Math.min(region.x + x, width - 1));
      const value = red * data[at] + green * data[at + 1] + blue * data[at + 2];
      samples[8 * Math.floor(y / down) + Math.floor(x / across)] += value / (across * down);
    }
  }
  return samples;
}

async function inspect(settings: Settings, at: Point, wanted: number): Promise<Block> {
  const coded = await code(settings);
  const {components} = (coded.coefficients ??= await octile.readCoefficients(coded.jpeg));
  const component = wanted < components.length ? wanted : 0;
  const [luma, plane] = [components[0], components[component]];
  const width = (8 * luma.horizontalSampling) / plane.horizontalSampling;
  const height = (8 * luma.verticalSampling) / plane.verticalSampling;
  const [column, row] = [Math.floor(at.x / width), Math.floor(at.y / height)];
  const region = {x: column * width, y: row * height, width, height};
  const first = 64 * (row * plane.blocksAcross + column);
  return {
    region,
    component,
    before: [...(await octile.dct2(samplesOf(region, component), settings.dct))],
    steps: [...plane.quantTable],
    after: [...plane.blocks.subarray(first, first + 64)],
  };
}

/** Browsers blunt their clocks, so short work is repeated. */
async function millisecondsFor(work: () => Promise<unknown>): Promise<number> {
  const start = performance.now();
  for (let runs = 1; ; ++runs) {
    await work();
    const elapsed = performance.now() - start;
    if (elapsed >= 40) return elapsed / runs;
  }
}

const tasks: Tasks = {
  async open(source) {
    const pixels = await pixelsOf(source);
    const bitmap = await createImageBitmap(pixels);
    [original, shown] = [pixels, undefined];
    return bitmap;
  },
  async render(settings) {
    shown = await code(settings);
    return {jpeg: shown.jpeg, bitmap: await createImageBitmap(shown.decoded)};
  },
  async measure(settings) {
    const {jpeg, decoded} = await code(settings);
    const {psnr, ssimulacra2} = await octile.compare(original, decoded);
    return {bitsPerPixel: (8 * jpeg.length) / (original.width * original.height), psnr, ssimulacra2};
  },
  inspect,
  async time(dct, quality) {
    const jpeg = await octile.encode(original, {dct, quality});
    return {
      encoding: await millisecondsFor(() => octile.encode(original, {dct, quality})),
      decoding: await millisecondsFor(() => octile.decode(jpeg, {dct})),
    };
  },
};

async function answer({task, parameters}: Request): Promise<Reply> {
  try {
    return {result: await (tasks[task] as (...all: unknown[]) => Promise<unknown>)(...parameters)};
  } catch (failure) {
    return {error: failure instanceof Error ? failure.message : String(failure)};
  }
}

addEventListener('message', ({data}: MessageEvent<Request>) => {
  void answer(data).then((reply) => postMessage(reply));
});
