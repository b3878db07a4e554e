export const NATIVE_FONT = 'Native';

/** A page with no script, whose text the browser sets in our Mongolian font file. */
export function nativePageWith(body: string): string {
  return `<!doctype html><meta charset="utf-8"><link rel="icon" href="data:,">
<style>@font-face { font-family: ${NATIVE_FONT}; src: url(dist/fonts/mongolian.woff) }</style>
${body}`;
}
