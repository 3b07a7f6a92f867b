// What a file says about its picture.

import {BYTES_STRUCTURE_SIZE, bytesOf, type Call} from './call.js';

/** Pixels per unit. With the unit 'none', only their ratio counts. */
export interface Density {
  x: number;
  y: number;
  unit: 'inch' | 'cm' | 'none';
}

export interface Metadata {
  iccProfile?: Uint8Array;
  /** From the TIFF header on. */
  exif?: Uint8Array;
  xmp?: string;
  /** Photoshop's image resources, which hold IPTC's datasets. */
  iptc?: Uint8Array;
  /** Read and written as UTF-8. */
  comments?: string[];
  density?: Density;
  /** 'extended-xmp', 'app0' to 'app15', and the trailer's 'gain-map', 'picture', 'preview', 'clip' and 'trailer'. */
  others?: {kind: string; data: Uint8Array}[];
}

export function giveMetadata(call: Call, metadata: Metadata): void {
  const give = (kind: string, item: Uint8Array | string | undefined) => {
    if (item === undefined) return;
    const bytes = typeof item === 'string' ? new TextEncoder().encode(item) : bytesOf(item);
    call.run('add_metadata', call.lendText(kind), call.lend(bytes), bytes.length);
  };
  const {density} = metadata;
  give('icc', metadata.iccProfile);
  give('exif', metadata.exif);
  give('xmp', metadata.xmp);
  give('iptc', metadata.iptc);
  give('density', density && `${density.x} ${density.y} ${density.unit}`);
  for (const comment of [metadata.comments ?? []].flat()) give('comment', comment);
  for (const {kind, data} of metadata.others ?? []) give(kind, data);
}

export function foundMetadata(call: Call): Metadata {
  const metadata: Metadata = {};
  const item = call.allocate(BYTES_STRUCTURE_SIZE);
  for (let index = 0; ; ++index) {
    const name = call.wasm.octile_get_metadata(call.context, index, item);
    if (name === 0) return metadata;
    const kind = call.textAt(name);
    const data = call.bytesAt(item);
    const text = () => new TextDecoder().decode(data);
    if (kind === 'icc') metadata.iccProfile = data;
    else if (kind === 'exif' || kind === 'iptc') metadata[kind] = data;
    else if (kind === 'xmp') metadata.xmp = text();
    else if (kind === 'comment') (metadata.comments ??= []).push(text());
    else if (kind !== 'density') (metadata.others ??= []).push({kind, data});
    else {
      const [x, y, unit] = text().split(' ');
      metadata.density = {x: Number(x), y: Number(y), unit: unit as Density['unit']};
    }
  }
}
