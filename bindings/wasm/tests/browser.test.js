// The package through Vite, and the laboratory's page, in Chromium. Screenshots are left in build/web/screenshots.
import assert from 'node:assert/strict';
import {readFileSync, writeFileSync} from 'node:fs';
import {after, before, describe, test} from 'node:test';

import {build, createServer, preview} from 'vite';

import {built, here, launchChromium, makePicture, pam, program} from './support.js';

const browser = await launchChromium();
after(() => browser.close());

const listening = {host: '127.0.0.1', port: 0};
const serve = (outDir) => preview({appType: 'mpa', logLevel: 'warn', build: {outDir}, preview: listening});

async function visit(server, options) {
  const page = await browser.newPage(options);
  page.setDefaultTimeout(120_000);
  const [problems, requests] = [[], []];
  page.on('pageerror', (error) => problems.push(error.message));
  page.on('console', (message) => message.type() === 'error' && problems.push(message.text()));
  page.on('request', (request) => requests.push(`${request.method()} ${request.url()}`));
  await page.goto(server.resolvedUrls.local[0]);
  return {page, problems, requests};
}

describe('through Vite', () => {
  const project = {root: here('vite'), cacheDir: built('vite/cache'), logLevel: 'warn'};
  const starters = {
    "Vite's development server": async () =>
      (await createServer({...project, server: listening, optimizeDeps: {force: true}})).listen(),
    'a bundle': async () => {
      await build({...project, build: {outDir: built('vite/bundle'), emptyOutDir: true}});
      return serve(built('vite/bundle'));
    },
  };
  for (const [name, start] of Object.entries(starters)) {
    test(`the page encodes and a worker decodes, from ${name}`, async (t) => {
      const server = await start();
      t.after(() => server.close());
      const {page} = await visit(server);
      assert.equal(await page.textContent('output:not(:empty)'), '20x10 128,128,128,255');
      await page.close();
    });
  }
});

describe('the laboratory', () => {
  const picture = makePicture(200, 150);
  const source = program(pam(picture), 'encode', '-', '-o-', '-q100');
  const png = program(source, 'decode', '-', '-o-');
  const awkwardName = '<img src=x> & "more".png';
  let server, page, problems, requests;

  const ready = () => page.waitForFunction(() => document.querySelector('#status').textContent === 'Ready');
  const text = (id) => page.textContent(`#${id}`);
  const grid = async (id) => (await page.locator(`#${id} td`).allTextContents()).map(Number);
  const shoot = async (name) => {
    await page.evaluate(() => scrollTo(0, 0));
    await page.screenshot({path: built(`screenshots/${name}.png`), fullPage: true});
  };
  const view = () => page.evaluate(() => document.querySelector('#view').toDataURL());
  const saved = async () => {
    const [download] = await Promise.all([page.waitForEvent('download'), page.press('#save', 'Enter')]);
    return readFileSync(await download.path());
  };
  const drop = (name, bytes) =>
    page.evaluate(([name, bytes]) => {
      const dataTransfer = new DataTransfer();
      dataTransfer.items.add(new File([new Uint8Array(bytes)], name));
      document.body.dispatchEvent(new DragEvent('drop', {dataTransfer, bubbles: true, cancelable: true}));
    }, [name, [...bytes]]);

  before(async () => {
    server = await serve(built('page'));
    ({page, problems, requests} = await visit(server, {viewport: {width: 1280, height: 900}}));
  });
  after(async () => {
    await page.close();
    await server.close();
  });

  test('it starts from a built-in picture, and shows its progress', async () => {
    await page.waitForFunction(() => document.querySelector('#status').textContent.startsWith('Drawing the curve'));
    assert(await page.evaluate(() => document.querySelector('#progress').value < 1));
    await ready();
    assert.equal(await text('name'), 'Leaves, 768 × 512');
    assert.equal(await page.locator('#plot .standard circle').count(), 10);
    await shoot('start');
    requests.length = 0;
  });

  test("a dropped picture gives the program's file and figures, and its name stays text", async () => {
    await drop(awkwardName, png);
    await page.selectOption('#dct', 'huang');
    await page.fill('#quality', '62');
    await ready();
    assert.equal(await text('name'), `${awkwardName}, 200 × 150`);
    assert.equal(await page.locator('img').count(), 0);
    const jpeg = await saved();
    assert(jpeg.equals(program(png, 'encode', '-', '-o-', '-q62', '--dct=huang', '--strip')));
    writeFileSync(built('screenshots/saved.jpg'), jpeg);
    const expected = JSON.parse(program(png, 'compare', '-', built('screenshots/saved.jpg'), '--dct=huang', '--json'));
    assert.equal(await text('size'), `${(jpeg.length / 1000).toFixed(1)} kB`);
    assert.equal(await text('psnr'), `${expected.psnr.toFixed(2)} dB`);
    assert.equal(await text('ssimulacra2'), expected.ssimulacra2.toFixed(1));
  });

  test('a click shows a block, whose stored values are its coefficients over its steps', async () => {
    const {width, height} = await page.locator('#view').boundingBox();
    const zoom = Math.floor(Math.min(width / 200, height / 150));
    await page.click('#view', {position: {x: width / 2 + (44 - 100) * zoom, y: height / 2 + (44 - 75) * zoom}});
    for (const [component, place] of [['0', 'Y at x 40, y 40'], ['2', 'Cr at x 32, y 32']]) {
      await page.selectOption('#component', component);
      await ready();
      assert.equal(await text('block-place'), place);
      const [exact, steps, stored] = await Promise.all(['before', 'steps', 'after'].map(grid));
      assert(stored.filter((value) => value !== 0).length > 2);
      stored.forEach((value, i) => assert(Math.abs(value * steps[i] - exact[i]) <= steps[i] / 2 + 1, `${place}: ${i}`));
    }
  });

  test('the keyboard reaches every control, and moves the block, the zoom and the border', async () => {
    await page.focus('#file');
    const reached = [];
    while (reached.at(-1) !== 'start-race' && reached.length < 30) {
      await page.keyboard.press('Tab');
      reached.push(await page.evaluate(() => document.activeElement.id || document.activeElement.textContent));
    }
    assert.equal(
      reached.join(' '),
      'Leaves Text Rings quality dct tune subsampling effort save zoom-out zoom-in zoom-fit view split component metric start-race',
    );
    for (const key of ['ArrowRight', 'ArrowDown', '+', '+']) await page.press('#view', key);
    await ready();
    assert.equal(await text('block-place'), 'Cr at x 48, y 48');
    assert.equal(await text('zoom'), '800 %');
    await page.press('#split', 'Home');
    const result = await view();
    await page.press('#split', 'End');
    assert.notEqual(await view(), result);
    await page.fill('#split', '50');
  });

  test('another tuning adds its curve, and the five transforms are timed', async () => {
    await page.selectOption('#tune', 'visual');
    await page.selectOption('#metric', 'ssimulacra2');
    await page.click('#start-race');
    await ready();
    assert.equal(await page.locator('#plot polyline').count(), 2);
    const times = (await page.locator('#times td').allTextContents()).map(parseFloat);
    assert.equal(times.filter((time) => time > 0).length, 10);
    await shoot('zoomed');
  });

  test('a file that is no picture is named, and the earlier picture stays', async () => {
    await page.setInputFiles('#file', {name: '<b>notes</b>.txt', mimeType: 'text/plain', buffer: Buffer.from('hi')});
    assert.match(await page.textContent('#error:visible'), /<b>notes<\/b>\.txt failed: this browser cannot read it/);
    assert.match(await text('name'), /200 × 150/);
  });

  test('one pixel, in a kind of JPEG that the browser cannot read', async () => {
    await drop('dot.jpg', program(pam(makePicture(1, 1)), 'encode', '-', '-o-', '--arithmetic'));
    await page.getByText('dot.jpg, 1 × 1').waitFor();
    await ready();
    assert.equal(await text('ssimulacra2'), 'too small');
    assert(await page.isHidden('#error'));
  });

  test('a narrow screen needs no sideways scrolling', async () => {
    await page.setViewportSize({width: 340, height: 700});
    await page.emulateMedia({colorScheme: 'dark'});
    await drop(`${'long'.repeat(20)}.png`, png);
    await page.getByText('.png, 200 × 150').waitFor();
    await ready();
    assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), 340);
    await shoot('narrow');
  });

  test('nothing was sent anywhere, and nothing went wrong', () => {
    assert.deepEqual(requests, []);
    assert.deepEqual(problems, []);
  });
});
