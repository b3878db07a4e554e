// Reading and writing, with the system's errors put into plain words.
import { createReadStream, fstatSync } from 'node:fs';
import { writeFile } from 'node:fs/promises';
import type { Readable } from 'node:stream';
import { getSystemErrorMap } from 'node:util';
import { ShapedTextError } from '../errors.js';

export const STANDARD_STREAM = '-';

function failure(action: string, cause: unknown): ShapedTextError {
  const { code, errno = 0, message } = cause as NodeJS.ErrnoException;
  const reason = code === 'EISDIR' ? 'it is a directory' : (getSystemErrorMap().get(errno)?.[1] ?? message);
  return new ShapedTextError('file-error', `Cannot ${action}: ${reason}.`, { cause });
}

function open(path: string): Readable {
  if (path !== STANDARD_STREAM) return createReadStream(path);
  // Node would give a directory as empty input.
  if (fstatSync(0).isDirectory()) throw new Error('it is a directory');
  return process.stdin;
}

/** Stops at `limit` bytes, so that an endless stream is refused too. */
export async function readBytes(path: string, limit: number): Promise<Buffer> {
  const chunks: Buffer[] = [];
  let size = 0;
  try {
    for await (const chunk of open(path)) {
      size += chunk.length;
      if (size > limit) throw new Error(`it is larger than the limit of ${limit / 2 ** 20} MiB`);
      chunks.push(chunk);
    }
  } catch (cause) {
    throw failure(`read ${path === STANDARD_STREAM ? 'standard input' : path}`, cause);
  }
  return Buffer.concat(chunks);
}

/** False if the reader has gone, as `head` does when it has enough. That is no error. */
export function print(text: string): Promise<boolean> {
  return new Promise((resolve, reject) => {
    process.stdout.write(text, (error?: NodeJS.ErrnoException | null) => {
      if (!error || error.code === 'EPIPE') resolve(!error);
      else reject(failure('write to standard output', error));
    });
  });
}

export async function writeText(path: string, text: string): Promise<void> {
  if (path === STANDARD_STREAM) await print(text);
  else await writeFile(path, text).catch((cause) => Promise.reject(failure(`write ${path}`, cause)));
}

/** One line on standard error, whatever a file's name or a message holds. */
export function warn(message: string): void {
  process.stderr.write(`shaped-text: ${message.replace(/\p{Cc}+/gu, ' ')}\n`);
}
