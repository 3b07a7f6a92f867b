// The tables of a block's coefficients, and of the transforms' times.

import type {Transform} from '../octile/index.js';
import {element, html, setText} from './elements.js';
import {type Block, type Times, TRANSFORMS} from './protocol.js';

/** Orange above zero and blue below, stronger with the logarithm of the size. */
function tint(coefficient: number): string {
  const strength = 0.7 * (Math.log2(1 + Math.abs(coefficient)) / 10) ** 2;
  return `rgb(${coefficient > 0 ? '240 124 26' : '47 129 247'} / ${strength})`;
}

function fillGrid(id: string, values: number[], coefficients: number[] = []): void {
  const rows = Array.from({length: 8}, () => html('tr', ''));
  values.map(Math.round).forEach((value, i) => {
    const cell = html('td', value === 0 ? 'zero' : '', String(value));
    cell.style.background = tint(coefficients.at(i) ?? 0);
    rows[Math.floor(i / 8)].append(cell);
  });
  const table = element(id, HTMLTableElement);
  (table.tBodies.item(0) ?? table.createTBody()).replaceChildren(...rows);
}

export function showBlock(block: Block | undefined): void {
  // They keep their room, so that the page does not jump.
  for (const id of ['tables', 'block-place', 'block-zeros']) element(id, HTMLElement).classList.toggle('stale', !block);
  if (!block) return;
  const {region, component, before, steps, after} = block;
  const dequantised = after.map((value, i) => value * steps[i]);
  fillGrid('before', before, before);
  fillGrid('steps', steps);
  fillGrid('after', after, dequantised);
  setText('block-place', `${['Y', 'Cb', 'Cr'][component]} at x ${region.x}, y ${region.y}`);
  setText('block-zeros', `Here ${after.filter((value) => value === 0).length} of 64 are zero.`);
}

export function showTimes(times: Map<Transform, Times>): void {
  const cell = (dct: Transform, kind: keyof Times) => {
    const time = times.get(dct)?.[kind];
    if (time === undefined) return html('td', '', '–');
    const all = [...times.values()].map((each) => each[kind]);
    const bar = html('div', 'bar');
    bar.style.width = `${(100 * time) / Math.max(...all)}%`;
    return html('td', time === Math.min(...all) ? 'fastest' : '', `${time.toFixed(time < 100 ? 2 : 0)} ms`, bar);
  };
  const rows = [...TRANSFORMS].map(([dct, name]) =>
    html('tr', '', html('th', '', name), cell(dct, 'encoding'), cell(dct, 'decoding')),
  );
  element('times', HTMLElement).replaceChildren(...rows);
}
