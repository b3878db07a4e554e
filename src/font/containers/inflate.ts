// Unpacks zlib data where the host cannot, or will not.
import { Unzlib } from 'fflate';

/** Gives `onPiece` the data as it is unpacked from each of the `pieces`. */
export function inflate(pieces: readonly Uint8Array[], onPiece: (piece: Uint8Array) => void): void {
  const stream = new Unzlib(onPiece);
  pieces.forEach((piece, index) => stream.push(piece, index === pieces.length - 1));
}
