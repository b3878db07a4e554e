// The package has no types of its own. The result is a view of its memory, good until the next call.
declare module 'wawoff2/decompress.js' {
  export default function decompress(font: Uint8Array): Promise<Uint8Array>;
}
