// Big-endian readers. Bytes outside the data read as 0, so a damaged offset finds an empty record and never throws.

export const u8 = (data: Uint8Array, offset: number): number => data[offset] | 0;
export const i8 = (data: Uint8Array, offset: number): number => (data[offset] << 24) >> 24;
export const u16 = (data: Uint8Array, offset: number): number => (data[offset] << 8) | data[offset + 1];
export const i16 = (data: Uint8Array, offset: number): number => ((data[offset] << 24) >> 16) | data[offset + 1];
export const u24 = (data: Uint8Array, offset: number): number => (data[offset] << 16) | u16(data, offset + 1);
export const i32 = (data: Uint8Array, offset: number): number => (u16(data, offset) << 16) | u16(data, offset + 2);
export const u32 = (data: Uint8Array, offset: number): number => i32(data, offset) >>> 0;

export function tagAt(data: Uint8Array, offset: number): string {
  return String.fromCharCode(u8(data, offset), u8(data, offset + 1), u8(data, offset + 2), u8(data, offset + 3));
}

/** An unsigned integer of one to four bytes. */
export function unsigned(data: Uint8Array, offset: number, size: number): number {
  let value = 0;
  for (let index = 0; index < size; index++) value = value * 256 + u8(data, offset + index);
  return value;
}

/** Stands for a table that the font lacks: every field reads as 0. */
export const NO_BYTES: Uint8Array = new Uint8Array(0);
