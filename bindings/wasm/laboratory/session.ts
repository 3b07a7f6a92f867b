// What has been asked for, what is known, and the steps of work that lie between. The worker takes one step at a
// time, always the most urgent, so a changed setting never waits for a curve to be finished.

import type {Transform, Tune} from '../octile/index.js';
import type {Block, Figures, Point, Reply, Result, Sample, Settings, Tasks, Times} from './protocol.js';
import {TRANSFORMS} from './protocol.js';

const CURVE_QUALITIES = [10, 20, 30, 40, 50, 60, 70, 80, 90, 95];
const RACE_ROUNDS = 5;

interface Step {
  /** Steps that would give the same have the same key. */
  key: string;
  label: string;
  run: () => Promise<void>;
}

const keyOf = (...parts: unknown[]) => JSON.stringify(parts);

export const nameOf = (source: File | Sample) => (typeof source === 'string' ? source : source.name);

export class Session {
  // What is asked for. Call advance() after a change.
  at: Point = {x: 0, y: 0};
  component = 0;

  // What is known
  picture?: {source: File | Sample; bitmap: ImageBitmap};
  result?: Result & {key: string};
  block?: Block & {key: string};
  readonly times = new Map<Transform, Times>();
  progress = {label: '', done: 0, left: 0};
  error = '';

  private readonly worker = new Worker(new URL('./worker.js', import.meta.url), {type: 'module'});
  private readonly measured = new Map<string, Figures>();
  /** Steps that are not tried again until another picture is opened, and why */
  private readonly failed = new Map<string, string>();
  private opening?: File | Sample;
  private laps: {dct: Transform; quality: number}[] = [];
  private isWorking = false;

  constructor(
    public settings: Settings,
    private readonly onChange: () => void,
  ) {
    this.worker.addEventListener('error', () => {
      this.error = 'The worker could not start. The page must come from a web server, in a browser of 2023 or later.';
      onChange();
    });
  }

  open(source: File | Sample): void {
    this.opening = source;
    this.advance();
  }

  startRace(): void {
    const round = [...TRANSFORMS.keys()].map((dct) => ({dct, quality: this.settings.quality}));
    this.laps = Array.from({length: RACE_ROUNDS}, () => round).flat();
    this.times.clear();
    this.advance();
  }

  /** The file for the present settings, once it is ready. */
  get currentResult(): Result | undefined {
    return this.result?.key === keyOf('render', this.settings) ? this.result : undefined;
  }

  figures(settings = this.settings): Figures | undefined {
    return this.measured.get(keyOf('measure', settings));
  }

  curve(tune: Tune): (Figures & {quality: number})[] {
    return CURVE_QUALITIES.flatMap((quality) => {
      const figures = this.figures({...this.settings, tune, quality});
      return figures ? [{...figures, quality}] : [];
    });
  }

  advance(): void {
    this.error = this.failed.get(keyOf('render', this.settings)) ?? '';
    if (this.isWorking) this.onChange();
    else void this.work();
  }

  private async work(): Promise<void> {
    this.isWorking = true;
    for (let done = 0; ; ++done) {
      const steps = this.steps();
      this.progress = {label: steps.at(0)?.label ?? '', done, left: steps.length};
      this.onChange();
      if (steps.length === 0) break;
      const [{key, label, run}] = steps;
      try {
        await run();
      } catch (failure) {
        this.error = `${label} failed: ${(failure as Error).message}.`;
        if (key) this.failed.set(key, this.error);
      }
    }
    this.isWorking = false;
  }

  /** All that is left to do, the most urgent first. */
  private steps(): Step[] {
    const {opening, picture, settings} = this;
    if (opening) return [{key: '', label: `Opening ${nameOf(opening)}`, run: () => this.openNow(opening)}];
    if (!picture || this.failed.has(keyOf('render', settings))) return [];
    const steps = [
      ...this.renderSteps(),
      ...this.measureSteps(settings, 'Measuring'),
      ...this.laps.map(({dct}) => ({key: '', label: `Timing ${TRANSFORMS.get(dct) ?? dct}`, run: () => this.runLap()})),
    ];
    // What kept one point from being measured, such as a lack of memory, would stop them all.
    if (!this.failed.has(keyOf('measure', settings))) {
      for (const quality of CURVE_QUALITIES.filter((each) => each !== settings.quality)) {
        steps.push(...this.measureSteps({...settings, quality}, `Drawing the curve at quality ${quality}`));
      }
    }
    return steps.filter(({key}) => !this.failed.has(key));
  }

  private renderSteps(): Step[] {
    const {settings, at, component} = this;
    const [resultKey, blockKey] = [keyOf('render', settings), keyOf('inspect', settings, at, component)];
    const render = async () => {
      const result = await this.ask('render', settings);
      this.result?.bitmap.close();
      this.result = {...result, key: resultKey};
    };
    const inspect = async () => {
      this.block = {...(await this.ask('inspect', settings, at, component)), key: blockKey};
    };
    return [
      {key: resultKey, label: 'Encoding', run: render},
      {key: blockKey, label: 'Reading the block', run: inspect},
    ].filter(({key}) => key !== this.result?.key && key !== this.block?.key);
  }

  private measureSteps(settings: Settings, label: string): Step[] {
    const key = keyOf('measure', settings);
    const run = async () => {
      this.measured.set(key, await this.ask('measure', settings));
    };
    return this.measured.has(key) ? [] : [{key, label, run}];
  }

  /** If the file cannot be read, the earlier picture stays. */
  private async openNow(source: File | Sample): Promise<void> {
    this.opening = undefined;
    const bitmap = await this.ask('open', source);
    this.picture?.bitmap.close();
    this.result?.bitmap.close();
    this.picture = {source, bitmap};
    this.result = this.block = undefined;
    this.at = {x: bitmap.width >> 1, y: bitmap.height >> 1};
    this.laps = [];
    this.error = '';
    for (const known of [this.measured, this.failed, this.times]) known.clear();
  }

  private async runLap(): Promise<void> {
    const laps = this.laps;
    const [{dct, quality}] = laps.splice(0, 1);
    const {encoding, decoding} = await this.ask('time', dct, quality);
    if (laps !== this.laps) return; // Another race has begun.
    const best = this.times.get(dct) ?? {encoding, decoding};
    this.times.set(dct, {encoding: Math.min(best.encoding, encoding), decoding: Math.min(best.decoding, decoding)});
  }

  private async ask<Task extends keyof Tasks>(
    task: Task,
    ...parameters: Parameters<Tasks[Task]>
  ): Promise<Awaited<ReturnType<Tasks[Task]>>> {
    const reply = await new Promise<Reply>((resolve) => {
      this.worker.onmessage = ({data}: MessageEvent<Reply>) => resolve(data);
      this.worker.postMessage({task, parameters});
    });
    if ('error' in reply) throw new Error(reply.error);
    return reply.result as Awaited<ReturnType<Tasks[Task]>>;
  }
}
