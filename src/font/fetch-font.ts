import { ShapedTextError } from '../errors.js';
import { MAX_FONT_BYTES } from '../limits.js';
import { tooLarge } from './font-errors.js';
import type { Font } from './font.js';
import { loadFont, type LoadFontOptions } from './load-font.js';

export type ReadBytes = (url: string) => Promise<ArrayBuffer | Uint8Array>;

export async function download(url: string): Promise<ArrayBuffer> {
  const response = await fetch(url);
  if (!response.ok) throw new Error(`the server answered ${response.status} ${response.statusText}`.trim());
  const size = Number(response.headers.get('content-length'));
  if (size > MAX_FONT_BYTES) {
    await response.body?.cancel();
    throw tooLarge('the file has', size, MAX_FONT_BYTES);
  }
  return response.arrayBuffer();
}

/** Loads the font at an address. Every failure is a ShapedTextError that carries the address. */
export async function fetchFont(url: string, options?: LoadFontOptions, read: ReadBytes = download): Promise<Font> {
  try {
    return await loadFont(await read(url), options);
  } catch (cause) {
    const code = cause instanceof ShapedTextError ? cause.code : 'font-fetch-failed';
    const reason = cause instanceof Error ? cause.message : String(cause);
    // A data: URL holds the whole font.
    const address = url.length > 200 ? `${url.slice(0, 200)}…` : url;
    throw new ShapedTextError(code, `Could not load the font ${address}: ${reason}`, { cause, url });
  }
}
