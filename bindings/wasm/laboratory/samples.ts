// The built-in pictures, drawn when they are asked for.

import type {Sample} from './protocol.js';

type Canvas = OffscreenCanvasRenderingContext2D;

export const SAMPLE_WIDTH = 768;
export const SAMPLE_HEIGHT = 512;

/** Lehmer's generator, so that the leaves fall the same way each time. */
function randomNumbers(): () => number {
  let state = 12345;
  return () => (state = (state * 48271) % 0x7fffffff) / 0x7fffffff;
}

/** Leaves of many sizes that hide each other, which gives edges and textures as a photograph has them. */
function drawLeaves(canvas: Canvas): void {
  const random = randomNumbers();
  canvas.fillStyle = '#2a2416';
  canvas.fillRect(0, 0, SAMPLE_WIDTH, SAMPLE_HEIGHT);
  for (let leaf = 0; leaf < 1500; ++leaf) {
    const size = Math.min(9 / random() ** 0.75, 110);
    const [hue, saturation, lightness] = [5 + 105 * random(), 35 + 45 * random(), 28 + 30 * random()];
    const color = (change: number) => `hsl(${hue} ${saturation}% ${lightness + change}%)`;
    canvas.setTransform(size, 0, 0, size, SAMPLE_WIDTH * random(), SAMPLE_HEIGHT * random());
    canvas.rotate(2 * Math.PI * random());
    const shading = canvas.createLinearGradient(-1, -0.5, 1, 0.5);
    shading.addColorStop(0, color(16));
    shading.addColorStop(1, color(-14));
    canvas.fillStyle = shading;
    canvas.fill(new Path2D('M-1 0Q-.2 -.95 1 0Q-.2 .95 -1 0'));
    canvas.strokeStyle = color(-16);
    canvas.lineWidth = 0.02;
    canvas.stroke(new Path2D('M-1.2 0H.9M-.2 -.35L-.6 0L-.2 .35M.2 -.3L-.2 0L.2 .3M.5 -.18L.2 0L.5 .18'));
  }
}

/** Hard edges in several inks over a smooth ramp, which show ringing and banding. */
function drawText(canvas: Canvas): void {
  const ramp = canvas.createLinearGradient(0, 0, SAMPLE_WIDTH, SAMPLE_HEIGHT);
  ramp.addColorStop(0, '#ffffff');
  ramp.addColorStop(1, '#9cc7f0');
  canvas.fillStyle = ramp;
  canvas.fillRect(0, 0, SAMPLE_WIDTH, SAMPLE_HEIGHT);
  const inks = ['#111111', '#d01818', '#1440c0', '#0a7a30'];
  for (let line = 0, y = 24; y < SAMPLE_HEIGHT; ++line) {
    const size = 11 + 2 * line;
    canvas.font = `${size}px ${line % 2 === 0 ? 'sans-serif' : 'serif'}`;
    canvas.fillStyle = inks[line % inks.length];
    canvas.fillText('Sharp edges need high frequencies, and those are the first to go. '.repeat(3), 16, y);
    y += 1.4 * size;
  }
}

/** A zone plate, whose frequency rises from the centre to the highest that pixels can hold. */
function drawRings(canvas: Canvas): void {
  const image = canvas.createImageData(SAMPLE_WIDTH, SAMPLE_HEIGHT);
  for (let y = 0, at = 0; y < SAMPLE_HEIGHT; ++y) {
    for (let x = 0; x < SAMPLE_WIDTH; ++x, at += 4) {
      const radiusSquared = (x - SAMPLE_WIDTH / 2) ** 2 + (y - SAMPLE_HEIGHT / 2) ** 2;
      image.data.fill(128 + 100 * Math.cos((Math.PI * radiusSquared) / SAMPLE_WIDTH), at, at + 3);
      image.data[at + 3] = 255;
    }
  }
  canvas.putImageData(image, 0, 0);
}

export const drawSample: Record<Sample, (canvas: Canvas) => void> = {
  Leaves: drawLeaves,
  Text: drawText,
  Rings: drawRings,
};
