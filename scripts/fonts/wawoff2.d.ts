// The package has no types of its own. Its results are views of its memory, good until the next call.
declare module 'wawoff2' {
  const wawoff2: { compress(font: Uint8Array): Promise<Uint8Array> };
  export default wawoff2;
}
