// A metric against bits per pixel.

import type {Tune} from '../octile/index.js';
import {element, html, svg} from './elements.js';
import {type Figures, TUNINGS} from './protocol.js';

export type Metric = 'psnr' | 'ssimulacra2';

export interface Curve {
  tune: Tune;
  points: (Figures & {quality: number})[];
}

const MARGIN = {left: 36, right: 14, top: 26, bottom: 40};

/** Round numbers that enclose the values, about `count` of them. */
function ticksFor(values: number[], count: number): number[] {
  const [low, high] = [Math.min(...values), Math.max(...values)];
  const rough = (high - low || 1) / count;
  const power = 10 ** Math.floor(Math.log10(rough));
  const step = power * ([1, 2, 5].find((factor) => power * factor >= rough) ?? 10);
  const first = Math.floor(low / step);
  const length = Math.max(Math.ceil(high / step) - first + 1, 2);
  return Array.from({length}, (_, i) => Number(((first + i) * step).toPrecision(12)));
}

function scaleFor(ticks: number[], from: number, to: number): (value: number) => number {
  return (value) => from + ((value - ticks[0]) / (ticks[ticks.length - 1] - ticks[0])) * (to - from);
}

export function drawPlot(allCurves: Curve[], present: Figures | undefined, metric: Metric): void {
  const plot = element('plot', SVGSVGElement);
  // An exact result has an infinite PSNR, and a tiny picture no SSIMULACRA2.
  const valueOf = (point: Figures) => point[metric] ?? NaN;
  const canShow = (point: Figures) => Number.isFinite(valueOf(point));
  const curves = allCurves
    .map(({tune, points}) => ({tune, points: points.filter(canShow)}))
    .filter(({points}) => points.length > 0);
  const rings = present && canShow(present) ? [present] : [];
  const all = [...curves.flatMap(({points}) => points), ...rings];
  const legend = curves.map(({tune}) => html('span', tune, `● ${TUNINGS.get(tune) ?? tune}`));
  element('legend', HTMLElement).replaceChildren(...legend);
  plot.replaceChildren();
  if (all.length === 0) return;

  const {width, height} = plot.getBoundingClientRect();
  const [right, bottom] = [width - MARGIN.right, height - MARGIN.bottom];
  const xTicks = ticksFor([0, ...all.map(({bitsPerPixel}) => bitsPerPixel)], Math.max(width / 70, 2));
  const yTicks = ticksFor(all.map(valueOf), 6);
  const [xOf, yOf] = [scaleFor(xTicks, MARGIN.left, right), scaleFor(yTicks, bottom, MARGIN.top)];
  const label = (text: string | number, x: number, y: number, anchor: string) =>
    svg('text', {x, y, 'text-anchor': anchor}, String(text));
  for (const tick of xTicks) {
    const x = xOf(tick);
    plot.append(svg('line', {x1: x, x2: x, y1: MARGIN.top, y2: bottom}), label(tick, x, bottom + 16, 'middle'));
  }
  for (const tick of yTicks) {
    const y = yOf(tick);
    plot.append(svg('line', {x1: MARGIN.left, x2: right, y1: y, y2: y}), label(tick, MARGIN.left - 6, y + 4, 'end'));
  }
  plot.append(
    label(metric === 'psnr' ? 'PSNR, dB' : 'SSIMULACRA2', 0, 12, 'start'),
    label('bits per pixel', right, height - 6, 'end'),
  );

  const place = (point: Figures) => ({cx: xOf(point.bitsPerPixel), cy: yOf(valueOf(point))});
  for (const {tune, points} of curves) {
    const line = svg('polyline', {points: points.map((point) => Object.values(place(point)).join()).join(' ')});
    const dots = points.map((point) => {
      const tip = `Quality ${point.quality}: ${valueOf(point).toFixed(2)} at ${point.bitsPerPixel.toFixed(2)} bits per pixel`;
      return svg('circle', {...place(point), r: 3.5}, svg('title', {}, tip));
    });
    plot.append(svg('g', {class: tune}, line, ...dots));
  }
  plot.append(...rings.map((point) => svg('circle', {...place(point), r: 7, class: 'present'})));
}
