// Joins the page's controls and displays to the session.

import type {Subsampling, Transform, Tune} from '../octile/index.js';
import {element, html, setText} from './elements.js';
import {drawPlot, type Metric} from './plot.js';
import {SAMPLES, type Settings, TRANSFORMS, TUNINGS} from './protocol.js';
import {nameOf, Session} from './session.js';
import {showBlock, showTimes} from './tables.js';
import {Viewer} from './viewer.js';

const menu = (id: string) => element(id, HTMLSelectElement);
const quality = element('quality', HTMLInputElement);
const fileInput = element('file', HTMLInputElement);
const saveButton = element('save', HTMLButtonElement);
const sampleButtons = new Map(SAMPLES.map((sample) => [sample, html('button', '', sample)]));

function chosenSettings(): Settings {
  return {
    dct: menu('dct').value as Transform,
    quality: quality.valueAsNumber,
    tune: menu('tune').value as Tune,
    subsampling: (menu('subsampling').value || undefined) as Subsampling | undefined,
    effort: Number(menu('effort').value),
  };
}

function showFigures(): void {
  const [bytes, figures] = [session.currentResult?.jpeg.length, session.figures()];
  const waiting = '–';
  const size = (count: number) => (count < 1000 ? `${count} bytes` : `${(count / 1000).toFixed(1)} kB`);
  setText('size', bytes === undefined ? waiting : size(bytes));
  setText('bitrate', figures?.bitsPerPixel.toFixed(2) ?? waiting);
  setText('psnr', !figures ? waiting : figures.psnr === Infinity ? 'exact' : `${figures.psnr.toFixed(2)} dB`);
  setText('ssimulacra2', !figures ? waiting : (figures.ssimulacra2?.toFixed(1) ?? 'too small'));
  saveButton.disabled = bytes === undefined;
}

function showActivity(): void {
  const {label, done, left} = session.progress;
  element('progress', HTMLProgressElement).value = left === 0 ? 1 : done / (done + left);
  setText('status', left === 0 ? 'Ready' : `${label}…`);
  setText('error', session.error);
  element('error', HTMLElement).hidden = !session.error;
}

function showCurves(): void {
  const curves = [...TUNINGS.keys()].map((tune) => ({tune, points: session.curve(tune)}));
  drawPlot(curves, session.figures(), menu('metric').value as Metric);
}

function showAll(): void {
  const {picture, result, block, at} = session;
  setText('quality-value', quality.value);
  showActivity();
  showFigures();
  showCurves();
  showTimes(session.times);
  showBlock(block);
  if (!picture) return;
  const {source, bitmap} = picture;
  setText('name', `${nameOf(source)}, ${bitmap.width} × ${bitmap.height}`);
  for (const [sample, button] of sampleButtons) button.setAttribute('aria-pressed', String(sample === source));
  viewer.show({original: bitmap, result: result?.bitmap, at, block: block?.region});
}

function save(): void {
  const {currentResult, picture, settings} = session;
  if (!currentResult || !picture) return;
  const link = html('a', '');
  link.href = URL.createObjectURL(new Blob([currentResult.jpeg], {type: 'image/jpeg'}));
  link.download = `${nameOf(picture.source).replace(/\.[^.]*$/, '')}-q${settings.quality}.jpg`;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}

function openFirst(files: FileList | null | undefined): void {
  if (files?.length) session.open(files[0]);
}

function listenForFiles(): void {
  fileInput.addEventListener('change', () => {
    openFirst(fileInput.files);
    fileInput.value = ''; // So that the same file can be chosen again
  });
  addEventListener('paste', (event) => openFirst(event.clipboardData?.files));
  for (const type of ['dragover', 'dragleave', 'drop'] as const) {
    addEventListener(type, (event) => {
      event.preventDefault();
      document.body.classList.toggle('dropping', type === 'dragover');
      if (type === 'drop') openFirst(event.dataTransfer?.files);
    });
  }
}

menu('dct').append(...[...TRANSFORMS].map(([dct, name]) => new Option(name, dct, dct === 'storn', dct === 'storn')));
menu('tune').append(...[...TUNINGS].map(([tune, name]) => new Option(name, tune)));
element('samples', HTMLElement).append(...sampleButtons.values());

const session = new Session(chosenSettings(), showAll);
const viewer = new Viewer((at) => {
  session.at = at;
  session.advance();
});

for (const control of [quality, ...['dct', 'tune', 'subsampling', 'effort', 'component'].map(menu)]) {
  control.addEventListener('input', () => {
    session.settings = chosenSettings();
    session.component = Number(menu('component').value);
    session.advance();
  });
}
for (const [sample, button] of sampleButtons) button.addEventListener('click', () => session.open(sample));
menu('metric').addEventListener('input', showCurves);
addEventListener('resize', showCurves);
element('start-race', HTMLElement).addEventListener('click', () => session.startRace());
saveButton.addEventListener('click', save);
listenForFiles();
session.open(SAMPLES[0]);
