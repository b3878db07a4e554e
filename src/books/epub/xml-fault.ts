// Says what to mend for the commonest faults of hand-edited XHTML. The parser names only where it gave up.
import { placesIn } from '../places.js';

interface Fault {
  source: string;
  /** The parser's own. */
  message: string;
  line: number;
  /** The offsets of the end of the last sound markup, and of where the parser stopped. */
  read: number;
  position: number;
  /** The element that an end tag last closed. */
  closed: { name: string; start: number } | undefined;
}

const BARE_AMPERSAND = /&(?!#?[\p{L}\p{N}_.:-]+;)/u;
/** A comment, a CDATA section or an instruction, in which an & is plain text. */
const RAW_TEXT = /<[!?].*/s;

export function explainFault({ source, message, line, read, position, closed }: Fault): {
  line: number;
  reason: string;
} {
  const lineAt = (offset: number): number => placesIn(source)(offset).line;
  const unread = source.slice(read, position);
  const bare = unread.replace(RAW_TEXT, '').search(BARE_AMPERSAND);
  if (bare >= 0) return { line: lineAt(read + bare), reason: 'an & stands alone. Write it as &amp;.' };
  if (message.includes('undefined entity'))
    return { line, reason: `the entity ${unread.slice(unread.lastIndexOf('&'))} is not defined.` };
  if (message.includes('unexpected close tag') && closed)
    return { line, reason: `the <${closed.name}> of line ${lineAt(closed.start)} is not closed before this end tag.` };
  return { line, reason: message.replace(/^\d+:\d+: /, '') };
}
