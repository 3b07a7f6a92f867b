import assert from 'node:assert/strict';
import {readdirSync, statSync} from 'node:fs';
import {test} from 'node:test';
import {Worker} from 'node:worker_threads';

import * as octile from 'octile';

import {withCall} from '../node_modules/octile/call.js';
import {built, flags, makePicture, pam, program} from './support.js';

const picture = makePicture();
const jpeg = await octile.encode(picture, {quality: 90, metadata: {comments: ['hello']}});
const same = (actual, expected) => assert(Buffer.from(actual).equals(Buffer.from(expected)), 'the bytes differ');

test('the package is under 300 kB', () => {
  const name = readdirSync(built('')).find((each) => each.endsWith('.tgz'));
  assert(statSync(built(name)).size < 300_000, `it is ${statSync(built(name)).size} bytes`);
});

for (const options of [
  ...['huang', 'lee', 'storn', 'stasinski', 'chan-siu', 'aan', 'direct'].map((dct) => ({dct, quality: 85})),
  {effort: 0, subsampling: '422', restart: 1, threads: 4},
  {effort: 2, subsampling: '444', progressive: true},
  {effort: 3, targetSize: '2.5k'},
  {tune: 'psnr', targetPsnr: 30.25, effort: 3},
  {tune: 'visual', background: [255, 136, 0]},
  {targetSsimulacra2: 70, effort: 3},
  {subsampling: 'gray', arithmetic: true},
  {sampling: '4x1,2x1'},
  {colorSpace: 'rgb', precision: 12},
]) {
  test(`encoding gives the program's bytes: ${flags(options).join(' ')}`, async () => {
    const translucent = makePicture(100, 75, (x, y) => 255 - x - y);
    same(await octile.encode(translucent, options), program(pam(translucent), 'encode', '-', '-o-', ...flags(options)));
  });
}

for (const options of [{}, {dct: 'huang'}, {scale: 0.375}, {scale: '1/2'}, {crop: '30x20+5+9'}, {restore: true}]) {
  test(`decoding gives the program's pixels: ${flags(options).join(' ')}`, async () => {
    for (const file of [jpeg, await octile.optimize(jpeg, {progressive: true})]) {
      const {data, width, height} = await octile.decode(file, options);
      const ppm = [Buffer.from(`P6\n${width} ${height}\n255\n`), Buffer.from(data.filter((_, i) => i % 4 < 3))];
      same(Buffer.concat(ppm), program(file, 'decode', '-', '-o-', '--format=pnm', ...flags(options)));
      assert(data.every((value, i) => i % 4 < 3 || value === 255));
    }
  });
}

test("optimising and editing give the program's bytes", async () => {
  same(await octile.optimize(jpeg, {strip: true}), program(jpeg, 'optimize', '-', '-o-', '--strip'));
  const notes = [];
  const crop = {x: 17, y: 9, width: 30, height: 20};
  const edited = await octile.edit(jpeg, {rotate: 90, trim: true, crop, onNote: (note) => notes.push(note)});
  same(edited, program(jpeg, 'edit', '-', '-o-', '--rotate=90', '--trim', '--crop=30x20+17+9'));
  assert(notes.length > 0);
});

test('info and metadata', async () => {
  const metadata = {
    xmp: '<x:xmpmeta xmlns:x="adobe:ns:meta/"/>',
    comments: ['Stasiński', 'two'],
    density: {x: 300, y: 200, unit: 'inch'},
    others: [{kind: 'app9', data: Uint8Array.of(1, 2, 3)}],
  };
  const file = await octile.encode(picture, {metadata, qtables: [new Uint8Array(64).fill(3), Array(64).fill(5)]});
  const [found, expected] = [await octile.info(file), JSON.parse(program(file, 'info', '-', '--json')).files[0]];
  assert.deepEqual(found.metadata, metadata);
  assert.deepEqual(expected.metadata.comments, metadata.comments);
  assert.deepEqual([found.width, found.colorSpace, found.scans[0].bytes], [100, 'YCbCr', expected.scans[0].bytes]);
  assert.deepEqual(found.components.map(({quantTable}) => quantTable[63]), [3, 5, 5]);
});

test('PSNR is its definition', async () => {
  const decoded = await octile.decode(jpeg);
  const squares = picture.data.reduce((sum, value, i) => sum + (value - decoded.data[i]) ** 2, 0);
  const expected = 10 * Math.log10((255 ** 2 * 3 * 100 * 75) / squares);
  assert(Math.abs((await octile.psnr(picture, decoded)) - expected) < 1e-9);
  assert(Math.abs((await octile.compare(picture, decoded)).psnr - expected) < 1e-9);
  assert.deepEqual((await octile.compare(picture, picture)).channelPsnr, [Infinity, Infinity, Infinity]);
});

test('the DCT is its definition, and coefficients are its quantised results', async () => {
  const line = [3, 1, 4, 1, 5, 9, 2];
  const spectrum = await octile.dct(line);
  spectrum.forEach((value, k) => {
    const sum = line.reduce((total, x, n) => total + x * Math.cos((Math.PI * (2 * n + 1) * k) / 14), 0);
    assert(Math.abs(value - sum * Math.sqrt((k ? 2 : 1) / 7)) < 1e-12);
  });
  assert.deepEqual([...(await octile.idct(spectrum))].map(Math.round), line);

  const data = picture.data.slice(0, 64);
  const file = await octile.encode({data, width: 8, height: 8}, {pixelFormat: 'gray'});
  const [{blocks, quantTable}] = (await octile.readCoefficients(file)).components;
  const exact = await octile.dct2([...data].map((value) => value - 128), 'huang');
  assert(exact.every((value, i) => Math.abs(value / quantTable[i] - blocks[i]) < 0.501));
});

test('bad input rejects, and leaves the module usable', async () => {
  await assert.rejects(octile.decode(new Uint8Array(99)), {name: 'OctileError', code: 'invalid'});
  await assert.rejects(octile.decode(new ArrayBuffer(0)), octile.OctileError);
  await assert.rejects(octile.decode(jpeg.subarray(0, -300), {strict: true}), {code: 'truncated'});
  await assert.rejects(octile.decode(jpeg, {maxPixels: 100}), {code: 'over-limit'});
  await assert.rejects(octile.decode('photo.jpg'), TypeError);
  await assert.rejects(octile.decode(jpeg, {quality: 5}), /decode has no option 'quality'/);
  await assert.rejects(octile.encode(picture, {quality: 0.9}), /quality: '0.9' is not a whole number/);
  await assert.rejects(octile.encode({...picture, width: 101}), /30300 bytes, not 30000/);
  await assert.rejects(octile.encode({...picture, width: -100, height: -75}), octile.OctileError);
  await assert.rejects(octile.dct2([1, 2, 3]), /square/);
  assert.equal((await octile.decode(jpeg.subarray(0, -300))).damaged, true);
  assert.equal((await octile.decode(jpeg.buffer)).damaged, false);
});

test('a picture too large for the memory rejects', async () => {
  const huge = Buffer.from(jpeg);
  huge.writeUInt32BE(0x9000_9000, huge.indexOf(Buffer.of(0xff, 0xc0)) + 5);
  await assert.rejects(octile.decode(huge, {maxPixels: '9G'}), {code: 'no-memory'});
  await assert.rejects(octile.readCoefficients(huge, {maxPixels: '9G'}), {code: 'no-memory'});
  assert.equal((await octile.decode(jpeg)).width, 100);
});

test('after a trap, the next call has a new instance', async () => {
  const first = await withCall((call) => call.wasm);
  const [trap, next] = [withCall((call) => call.wasm.octile_set(-8, -8, -8)), withCall((call) => call.wasm)];
  await assert.rejects(trap, WebAssembly.RuntimeError);
  assert.notEqual(await next, first);
  assert.equal((await octile.decode(jpeg)).width, 100);
});

test('a long loop of good and bad calls takes no more memory than its first rounds', async () => {
  await octile.init();
  // The size of the memory moves in large steps, so the end of the heap is looked at too.
  const footprint = () => withCall((call) => [call.wasm.memory.buffer.byteLength, call.allocate(4_000_000)]);
  const small = makePicture(24, 24);
  const rounds = async (count) => {
    for (let round = 0; round < count; ++round) {
      const file = await octile.encode(small, {dct: 'lee'});
      await Promise.all([octile.decode(file), octile.info(file), octile.dct([1, 2])]);
      await assert.rejects(octile.decode(file.subarray(0, -20), {strict: true}), {code: 'truncated'});
      await assert.rejects(octile.encode(small, {quality: 0}), {code: 'invalid'});
    }
  };
  await rounds(20);
  const before = await footprint();
  await rounds(500);
  assert.deepEqual(await footprint(), before);
});

test('it works in a worker', async () => {
  const code = `import(${JSON.stringify(import.meta.resolve('octile'))}).then(async ({decode}) => {
    const {parentPort, workerData} = require('node:worker_threads');
    parentPort.postMessage((await decode(workerData)).data);
  })`;
  const worker = new Worker(code, {eval: true, workerData: jpeg});
  const data = await new Promise((resolve, reject) => worker.once('message', resolve).once('error', reject));
  same(data, (await octile.decode(jpeg)).data);
});
