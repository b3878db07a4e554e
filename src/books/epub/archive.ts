// The ZIP file of a book. What is not changed is copied as it was packed.
import { isUtf8 } from 'node:buffer';
import { posix } from 'node:path';
import { type Entry, Uint8ArrayReader, Uint8ArrayWriter, ZipReader, ZipWriter } from '@zip.js/zip.js';
import { ShapedTextError } from '../../errors.js';
import { MAX_EPUB_BYTES, MAX_EPUB_FILES } from '../limits.js';

const MIMETYPE = 'mimetype';
const EPUB_TYPE = 'application/epub+zip';
const STORED = 0;
/** A fixed date makes every run give the same bytes. ZIP dates are in local time. */
const DATE_OF_NEW_FILES = new Date(2000, 0, 1);
const LEAVES_ARCHIVE = /^[/\\]|^[a-z]:|(^|[/\\])\.\.([/\\]|$)/i;
const HAS_SCHEME = /^([a-z][a-z\d+.-]*:|\/\/)/i;

export const notAnEpub = (reason: string): ShapedTextError =>
  new ShapedTextError('epub-invalid', `The file is not an EPUB: ${reason}.`);

export const hasDrm = (path: string): ShapedTextError =>
  new ShapedTextError('epub-drm', `The book has DRM: ${path} is encrypted. Use the edition from before it was added.`);

export function tooLarge(what: string, limit: number): ShapedTextError {
  return new ShapedTextError('epub-too-large', `${what} more than the limit of ${limit / 2 ** 20} MiB.`);
}

export const leavesArchive = (path: string, where: string): ShapedTextError =>
  new ShapedTextError('epub-unsafe-path', `The path ${path} in ${where} leaves the archive.`);

function decodePercents(address: string): string {
  try {
    return decodeURIComponent(address);
  } catch {
    return address;
  }
}

/** The path that an address in the file `from` leads to; undefined for one on the web. It may leave the archive. */
export function resolveAddress(address: string, from: string): string | undefined {
  if (HAS_SCHEME.test(address.trim())) return undefined;
  const path = decodePercents(address.trim().replace(/[?#].*/s, ''));
  return posix.normalize(path.startsWith('/') ? path.slice(1) : posix.join(posix.dirname(from), path));
}

export const isOutside = (path: string): boolean => LEAVES_ARCHIVE.test(path);

/** The address of `path` in the file `from`. It needs no escaping in XML or CSS. */
export function addressOf(path: string, from: string): string {
  const parts = posix.relative(posix.dirname(`/${from}`), `/${path}`).split('/');
  const escape = (character: string): string => `%${character.charCodeAt(0).toString(16)}`;
  return parts.map((part) => encodeURIComponent(part).replace(/['()]/g, escape)).join('/');
}

/** EPUB's names are UTF-8, though many programs that pack one do not say so. Others are left to ZIP's old code page. */
const decodeText = (name: Uint8Array): string | undefined => (isUtf8(name) ? Buffer.from(name).toString() : undefined);

async function listEntries(bytes: Uint8Array): Promise<Entry[]> {
  const options = { decodeText, filenameValidation: 'tolerant', useWebWorkers: false } as const;
  const entries: Entry[] = [];
  try {
    for await (const entry of new ZipReader(new Uint8ArrayReader(bytes), options).getEntriesGenerator())
      if (entries.push(entry) > MAX_EPUB_FILES) break;
  } catch {
    throw notAnEpub(
      bytes[0] === 0x50 && bytes[1] === 0x4b ? 'its ZIP archive is cut short or damaged' : 'it is no ZIP archive',
    );
  }
  return entries;
}

async function unpack(entry: Entry, passThrough = false): Promise<Uint8Array> {
  if (entry.directory) return new Uint8Array(0);
  try {
    // This also stops at the size that the entry declares, so the sum of those is a true bound.
    return await entry.getData(new Uint8ArrayWriter(), { checkCrc32: !passThrough, passThrough });
  } catch (cause) {
    const reason = (cause as Error).message.toLowerCase();
    throw new ShapedTextError('epub-invalid', `Cannot unpack ${entry.filename}: ${reason}.`, { cause });
  }
}

/** Paths match whether their accents and syllables are composed or not, as macOS packs them decomposed. */
export class Archive {
  private readonly entries = new Map<string, Entry>();
  /** Null for a file that is removed. */
  private readonly changes = new Map<string, Uint8Array | null>();

  private constructor(private readonly bytes: Uint8Array) {}

  static async open(bytes: Uint8Array): Promise<Archive> {
    if (bytes.length > MAX_EPUB_BYTES) throw tooLarge('The book has', MAX_EPUB_BYTES);
    const entries = await listEntries(bytes);
    if (entries.length > MAX_EPUB_FILES)
      throw new ShapedTextError('epub-too-large', `The book has more than the limit of ${MAX_EPUB_FILES} files.`);
    if (
      entries.reduce((sum, entry) => sum + Math.max(entry.uncompressedSize, entry.compressedSize), 0) > MAX_EPUB_BYTES
    )
      throw tooLarge('The book unpacks to', MAX_EPUB_BYTES);
    const archive = new Archive(bytes);
    for (const entry of entries) {
      if (isOutside(entry.filename)) throw leavesArchive(entry.filename, 'the list of files');
      if (entry.encrypted) throw hasDrm(entry.filename);
      archive.entries.set(entry.filename.normalize(), entry);
    }
    const type = archive.has(MIMETYPE) ? Buffer.from(await archive.read(MIMETYPE)).toString('utf8', 0, 99) : EPUB_TYPE;
    if (type.trim() !== EPUB_TYPE) throw notAnEpub(`its type is ${type.trim() || 'empty'}`);
    return archive;
  }

  has(path: string): boolean {
    return this.entries.get(path.normalize())?.directory === false;
  }

  get paths(): string[] {
    return [...this.entries.keys()];
  }

  sizeOf(path: string): number {
    return this.entries.get(path.normalize())?.uncompressedSize ?? 0;
  }

  /** The file as it came. */
  read(path: string): Promise<Uint8Array> {
    return unpack(this.entries.get(path.normalize()) as Entry);
  }

  async write(path: string, content: Uint8Array): Promise<void> {
    if (this.has(path) && Buffer.compare(await this.read(path), content) === 0) this.changes.delete(path.normalize());
    else this.changes.set(path.normalize(), content);
  }

  remove(path: string): void {
    if (this.has(path)) this.changes.set(path.normalize(), null);
  }

  get isChanged(): boolean {
    return this.changes.size > 0;
  }

  /** With no changes, the bytes that came. */
  async pack(onProgress: (done: number, total: number) => void): Promise<Uint8Array> {
    if (!this.isChanged) return this.bytes;
    const plain = { extendedTimestamp: false, dataDescriptor: false, lastModDate: DATE_OF_NEW_FILES };
    const zip = new ZipWriter(new Uint8ArrayWriter(), { ...plain, useWebWorkers: false });
    await zip.add(MIMETYPE, new Uint8ArrayReader(Buffer.from(EPUB_TYPE)), { compressionMethod: STORED, level: 0 });
    const paths = [...new Set([...this.entries.keys(), ...this.changes.keys()])].filter((path) => path !== MIMETYPE);
    for (const [index, path] of paths.entries()) {
      const [entry, changed] = [this.entries.get(path), this.changes.get(path)];
      if (changed) await zip.add(entry?.filename ?? path, new Uint8ArrayReader(changed));
      else if (entry?.directory) await zip.add(entry.filename, undefined, { directory: true });
      else if (entry && changed !== null) {
        const { filename, uncompressedSize, crc32, compressionMethod, rawLastModDate } = entry;
        const packed = { uncompressedSize, crc32, compressionMethod, rawLastModDate: Number(rawLastModDate) };
        await zip.add(filename, new Uint8ArrayReader(await unpack(entry, true)), { ...packed, passThrough: true });
      }
      onProgress(index + 1, paths.length);
    }
    return zip.close();
  }
}
