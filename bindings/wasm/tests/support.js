import {execFileSync} from 'node:child_process';
import {existsSync} from 'node:fs';
import {delimiter, join} from 'node:path';
import {fileURLToPath} from 'node:url';

export const here = (path) => fileURLToPath(new URL(path, import.meta.url));
export const built = (path) => here(`../../../build/web/${path}`);

/** Runs the program that OCTILE names on `input`, and gives its standard output. */
export function program(input, ...words) {
  return execFileSync(process.env.OCTILE, words, {input, stdio: 'pipe'});
}

export function flags(options) {
  return Object.entries(options).map(([key, value]) => {
    const flag = `--${key.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`;
    return value === true ? flag : `${flag}=${value}`;
  });
}

/** Waves, an edge and noise. */
export function makePicture(width = 100, height = 75, alpha = () => 255) {
  let noise = 1;
  const data = Uint8ClampedArray.from({length: 4 * width * height}, (_, i) => {
    const [channel, x, y] = [i % 4, (i >> 2) % width, Math.floor(i / 4 / width)];
    noise = (noise * 48271) % 0x7fffffff;
    const wave = Math.sin([x / 7, y / 5, (x + y) / 11][channel]);
    return channel === 3 ? alpha(x, y) : 100 + 70 * wave + 40 * (x > y) + (noise % 20);
  });
  return {data, width, height};
}

export function pam({data, width, height}) {
  const header = `P7\nWIDTH ${width}\nHEIGHT ${height}\nDEPTH 4\nMAXVAL 255\nTUPLTYPE RGB_ALPHA\nENDHDR\n`;
  return Buffer.concat([Buffer.from(header), Buffer.from(data)]);
}

export async function launchChromium() {
  const {chromium} = await import('playwright-core');
  const candidates = process.env.PATH.split(delimiter).map((folder) => join(folder, 'chromium'));
  const executablePath = process.env.CHROMIUM ?? candidates.find(existsSync);
  return chromium.launch({executablePath, args: ['--disable-gpu', '--disable-quic']});
}
