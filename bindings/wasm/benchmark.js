// Times decoding beside @jsquash/jpeg. The program that OCTILE names first makes a JPEG file of each picture.
import {execFileSync} from 'node:child_process';
import {readFileSync} from 'node:fs';
import {createRequire} from 'node:module';

import jsquashDecode, {init} from '@jsquash/jpeg/decode.js';
import {decode} from 'octile';

const ROUNDS = 15;
const paths = process.argv.slice(2);
if (paths.length === 0) {
  console.error('Usage: ./dev web-bench PICTURE...');
  process.exit(2);
}
const files = paths.map((path) =>
  execFileSync(process.env.OCTILE, ['encode', path, '--strip', '--quiet', '-o', '-'], {maxBuffer: 2 ** 30}),
);

// It would fetch its module, which Node.js cannot do for a file.
const jsquashModule = createRequire(import.meta.url).resolve('@jsquash/jpeg/codec/dec/mozjpeg_dec.wasm');
await init(await WebAssembly.compile(readFileSync(jsquashModule)));

const contestants = [
  {name: '@jsquash/jpeg', decode: jsquashDecode, best: Infinity},
  {name: 'octile', decode, best: Infinity},
];
// They take turns, so that a busy moment harms them alike.
for (let round = 0; round < ROUNDS * Math.ceil(24 / files.length); ++round) {
  for (const contestant of contestants) {
    const start = performance.now();
    for (const jpeg of files) await contestant.decode(jpeg);
    contestant.best = Math.min(contestant.best, (performance.now() - start) / files.length);
  }
}
for (const {name, best} of contestants) {
  console.log(`${name.padEnd(14)} ${best.toFixed(2)} ms a picture, ${(contestants[0].best / best).toFixed(2)} times as fast`);
}
