// The original and the result on either side of a border, with zoom, panning and a chosen block.

import type {Region} from '../octile/index.js';
import {element, setText} from './elements.js';
import type {Point} from './protocol.js';

const MOST_ZOOM = 32;
/** How near the border, in CSS pixels, a drag moves the border rather than the picture */
const BORDER_REACH = 12;
const ARROWS: Partial<Record<string, Point>> = {
  ArrowLeft: {x: -1, y: 0},
  ArrowRight: {x: 1, y: 0},
  ArrowUp: {x: 0, y: -1},
  ArrowDown: {x: 0, y: 1},
};

const clamp = (value: number, low: number, high: number) => Math.min(Math.max(value, low), high);

export interface Scene {
  original: ImageBitmap;
  result?: ImageBitmap;
  at: Point;
  block?: Region;
}

export class Viewer {
  private readonly canvas = element('view', HTMLCanvasElement);
  private readonly split = element('split', HTMLInputElement);
  private scene?: Scene;
  /** CSS pixels per pixel of the picture. Unset, the picture fits the view. */
  private chosenZoom?: number;
  /** The point of the picture in the middle of the view */
  private centre: Point = {x: 0, y: 0};
  private drag?: {from: Point; centre: Point; movesBorder: boolean; hasMoved: boolean};

  constructor(private readonly onChoose: (at: Point) => void) {
    const {canvas} = this;
    this.split.addEventListener('input', () => this.draw());
    element('zoom-in', HTMLElement).addEventListener('click', () => this.stepZoom(1));
    element('zoom-out', HTMLElement).addEventListener('click', () => this.stepZoom(-1));
    element('zoom-fit', HTMLElement).addEventListener('click', () => this.setZoom(undefined));
    canvas.addEventListener('keydown', (event) => this.onKey(event));
    canvas.addEventListener('pointerdown', (event) => this.onPress(event));
    canvas.addEventListener('pointermove', (event) => this.onMove(event));
    canvas.addEventListener('pointerup', (event) => this.onRelease(event));
    canvas.addEventListener('pointercancel', () => (this.drag = undefined));
    new ResizeObserver(() => this.draw()).observe(canvas);
  }

  show(scene: Scene): void {
    if (scene.original !== this.scene?.original) this.chosenZoom = undefined;
    this.scene = scene;
    this.draw();
  }

  private get fittingZoom(): number {
    const {width = 1, height = 1} = this.scene?.original ?? {};
    const zoom = Math.min(this.canvas.clientWidth / width, this.canvas.clientHeight / height, MOST_ZOOM);
    // Enlarging by a fraction would smear the very artefacts that the page is there to show.
    return zoom > 1 ? Math.floor(zoom) : zoom;
  }

  private get zoom(): number {
    return this.chosenZoom ?? this.fittingZoom;
  }

  private get border(): number {
    return (this.split.valueAsNumber / 100) * this.canvas.clientWidth;
  }

  /** To the next power of two, at which all pixels are drawn alike. */
  private stepZoom(direction: 1 | -1): void {
    const level = Math.log2(this.zoom);
    const zoom = Math.min(2 ** (direction > 0 ? Math.floor(level) + 1 : Math.ceil(level) - 1), MOST_ZOOM);
    this.setZoom(zoom > this.fittingZoom ? zoom : undefined);
  }

  private setZoom(zoom: number | undefined): void {
    this.chosenZoom = zoom;
    if (this.scene) this.centre = this.scene.at;
    this.draw();
  }

  private choose({x, y}: Point): Point {
    const {width = 1, height = 1} = this.scene?.original ?? {};
    const at = {x: clamp(Math.floor(x), 0, width - 1), y: clamp(Math.floor(y), 0, height - 1)};
    this.onChoose(at);
    return at;
  }

  private onKey(event: KeyboardEvent): void {
    if (!this.scene || event.ctrlKey || event.metaKey || event.altKey) return;
    const arrow = ARROWS[event.key];
    if (arrow) {
      const {at, block} = this.scene;
      const blocks = event.shiftKey ? 8 : 1;
      this.centre = this.choose({
        x: at.x + arrow.x * blocks * (block?.width ?? 8),
        y: at.y + arrow.y * blocks * (block?.height ?? 8),
      });
      this.draw();
    } else if (['+', '=', '-'].includes(event.key)) {
      this.stepZoom(event.key === '-' ? -1 : 1);
    } else {
      return;
    }
    event.preventDefault();
  }

  private onPress({button, offsetX: x, offsetY: y, pointerId}: PointerEvent): void {
    if (button !== 0) return;
    this.canvas.setPointerCapture(pointerId);
    const movesBorder = Math.abs(x - this.border) < BORDER_REACH;
    this.drag = {from: {x, y}, centre: this.centre, movesBorder, hasMoved: false};
  }

  private onMove({offsetX: x, offsetY: y}: PointerEvent): void {
    const {drag, zoom} = this;
    if (!drag) {
      this.canvas.style.cursor = Math.abs(x - this.border) < BORDER_REACH ? 'ew-resize' : '';
      return;
    }
    drag.hasMoved ||= Math.hypot(x - drag.from.x, y - drag.from.y) > 4;
    if (!drag.hasMoved) return;
    if (drag.movesBorder) this.split.valueAsNumber = (100 * x) / this.canvas.clientWidth;
    else this.centre = {x: drag.centre.x - (x - drag.from.x) / zoom, y: drag.centre.y - (y - drag.from.y) / zoom};
    this.draw();
  }

  private onRelease({offsetX: x, offsetY: y}: PointerEvent): void {
    const {canvas, centre, drag, zoom} = this;
    this.drag = undefined;
    if (!drag || drag.hasMoved) return;
    this.choose({x: centre.x + (x - canvas.clientWidth / 2) / zoom, y: centre.y + (y - canvas.clientHeight / 2) / zoom});
  }

  private draw(): void {
    const {canvas, scene, zoom, border} = this;
    const context = canvas.getContext('2d');
    // A bitmap that has been closed has no width. Its successor is about to be shown.
    if (!context || !scene || scene.original.width === 0 || scene.result?.width === 0) return;
    const {clientWidth: width, clientHeight: height} = canvas;
    const {original, result, block} = scene;
    const keepInView = (centre: number, view: number, side: number) =>
      side * zoom <= view ? side / 2 : clamp(centre, view / 2 / zoom, side - view / 2 / zoom);
    this.centre = {
      x: keepInView(this.centre.x, width, original.width),
      y: keepInView(this.centre.y, height, original.height),
    };
    const left = Math.round(width / 2 - this.centre.x * zoom);
    const top = Math.round(height / 2 - this.centre.y * zoom);

    canvas.width = Math.round(width * devicePixelRatio);
    canvas.height = Math.round(height * devicePixelRatio);
    context.scale(devicePixelRatio, devicePixelRatio);
    context.imageSmoothingEnabled = zoom < 1;
    context.imageSmoothingQuality = 'high';
    const drawBetween = (bitmap: ImageBitmap, from: number, to: number) => {
      context.save();
      context.beginPath();
      context.rect(from, 0, to - from, height);
      context.clip();
      context.drawImage(bitmap, left, top, bitmap.width * zoom, bitmap.height * zoom);
      context.restore();
    };
    drawBetween(original, 0, border);
    if (result) drawBetween(result, border, width);

    const marks = new Path2D(`M${border} 0V${height}`);
    if (block) {
      marks.rect(left + block.x * zoom - 2, top + block.y * zoom - 2, block.width * zoom + 4, block.height * zoom + 4);
    }
    // White on black shows on any picture.
    for (const [color, lineWidth] of [['#000', 4] as const, ['#fff', 2] as const]) {
      context.strokeStyle = color;
      context.lineWidth = lineWidth;
      context.stroke(marks);
    }
    canvas.classList.toggle('zoomed', this.chosenZoom !== undefined);
    setText('zoom', `${Math.round(100 * zoom)} %`);
  }
}
