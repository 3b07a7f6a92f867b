// The module has no XML parser, so it cannot take a place out of XMP. It must drop that XMP, and say so.
import assert from 'node:assert/strict';
import {test} from 'node:test';

import * as octile from 'octile';

import {makePicture, program} from './support.js';

const PLACE = '48,51.4N';
const packet = (attributes) =>
  '<x:xmpmeta xmlns:x="adobe:ns:meta/"><rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#">' +
  `<rdf:Description xmlns:e="http://ns.adobe.com/exif/1.0/" ${attributes}/></rdf:RDF></x:xmpmeta>`;
const picture = makePicture(32, 32);
const metadata = {xmp: packet(`e:GPSLatitude="${PLACE}"`), comments: ['kept']};
const located = await octile.encode(picture, {metadata});

const makers = {
  'encoding': (options) => octile.encode(picture, {metadata, ...options}),
  'optimising': (options) => octile.optimize(located, options),
  'optimising a damaged file': (options) => octile.optimize(located.subarray(0, -40), options),
  'editing': (options) => octile.edit(located, {rotate: 90, ...options}),
};
for (const [name, make] of Object.entries(makers)) {
  test(`${name} leaves no place in XMP when asked to strip it`, async () => {
    assert(Buffer.from(await make({onWarning: () => {}})).includes(PLACE));
    const warnings = [];
    const file = Buffer.from(await make({strip: 'gps', onWarning: (warning) => warnings.push(warning)}));
    assert(!file.includes(PLACE) && file.includes('kept'));
    assert.match(warnings.join(), /XMP .* is dropped/);
  });
}

test('info does not deny a place in XMP', async () => {
  assert.notEqual((await octile.info(located)).place, 'no');
  assert.equal((await octile.info(await octile.encode(picture))).place, 'no');
});

test('decoding leaves none in the metadata', async () => {
  const decoded = await octile.decode(located, {strip: 'gps'});
  assert.equal(decoded.metadata.xmp, undefined);
  assert.match(decoded.warnings.join(), /XMP .* is dropped/);
});

test('none is left in a picture that follows the first', async () => {
  const pair = Buffer.concat([await octile.encode(picture), located]);
  assert(Buffer.from(await octile.optimize(pair)).includes(PLACE));
  assert(!Buffer.from(await octile.optimize(pair, {strip: 'gps', onWarning: () => {}})).includes(PLACE));
});

test('XMP that needs no change is kept, as the program keeps it', async () => {
  const file = await octile.encode(picture, {metadata: {xmp: packet('e:FNumber="28/10"')}});
  const stripped = Buffer.from(await octile.optimize(file, {strip: 'gps'}));
  assert(stripped.includes('28/10') && stripped.equals(program(file, 'optimize', '-', '-o-', '--strip=gps')));
});
