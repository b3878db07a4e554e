import { unsigned } from '../bytes.js';
import { damaged } from '../font-errors.js';

/** Reads WOFF2's data in order. Running past the end throws, which bounds every loop by the size of the data. */
export class ByteStream {
  position = 0;
  readonly data: Uint8Array;
  private readonly endError: (needed: number) => Error;

  constructor(data: Uint8Array, endError: (needed: number) => Error = () => damaged('its WOFF2 data ends too soon')) {
    this.data = data;
    this.endError = endError;
  }

  bytes(length: number): Uint8Array {
    return this.data.subarray(this.advance(length), this.position);
  }

  unsigned(size: number): number {
    return unsigned(this.data, this.advance(size), size);
  }

  /** UIntBase128 in the specification. */
  base128(): number {
    for (let value = 0, count = 0; count < 5; count++) {
      const byte = this.unsigned(1);
      value = value * 128 + (byte & 0x7f);
      if (byte < 0x80) return value;
    }
    throw damaged('its list of tables has a malformed length');
  }

  /** 255UInt16 in the specification. */
  shortNumber(): number {
    const code = this.unsigned(1);
    if (code < 253) return code;
    return code === 253 ? this.unsigned(2) : this.unsigned(1) + (code === 255 ? 253 : 506);
  }

  private advance(length: number): number {
    if (this.position + length > this.data.length) throw this.endError(this.position + length);
    return (this.position += length) - length;
  }
}
