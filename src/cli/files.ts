// Reading and writing, with the system's errors put into plain words.
import { createReadStream, fstatSync } from 'node:fs';
import { chmod, realpath, rename, rm, stat, writeFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import type { Readable } from 'node:stream';
import { getSystemErrorMap } from 'node:util';
import { ShapedTextError } from '../errors.js';

export const STANDARD_STREAM = '-';
const WARNINGS_SHOWN = 100;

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
export function print(text: string | Uint8Array): Promise<boolean> {
  return new Promise((resolve, reject) => {
    process.stdout.write(text, (error?: NodeJS.ErrnoException | null) => {
      if (!error || error.code === 'EPIPE') resolve(!error);
      else reject(failure('write to standard output', error));
    });
  });
}

async function replaceFile(path: string, content: string | Uint8Array): Promise<void> {
  const existing = await stat(path).catch(() => undefined);
  // A device or a pipe, such as /dev/stdout, must be written to and not replaced.
  if (existing && !existing.isFile()) return writeFile(path, content);
  const target = existing ? await realpath(path) : path;
  const unfinished = join(dirname(target), `.shaped-text-${process.pid}.tmp`);
  try {
    await writeFile(unfinished, content);
    if (existing) await chmod(unfinished, existing.mode);
    await rename(unfinished, target);
  } finally {
    await rm(unfinished, { force: true });
  }
}

/** The file gets all of the content, or stays as it was. */
export async function writeOutput(path: string, content: string | Uint8Array): Promise<void> {
  if (path === STANDARD_STREAM) await print(content);
  else await replaceFile(path, content).catch((cause) => Promise.reject(failure(`write ${path}`, cause)));
}

/** One line on standard error, whatever a file's name or a message holds. */
export function warn(message: string): void {
  process.stderr.write(`shaped-text: ${message.replace(/\p{Cc}+/gu, ' ')}\n`);
}

export function warnOfEach(messages: readonly string[]): void {
  for (const message of messages.slice(0, WARNINGS_SHOWN)) warn(`warning: ${message}`);
  if (messages.length > WARNINGS_SHOWN) warn(`warning: ${messages.length - WARNINGS_SHOWN} more are not shown.`);
}
