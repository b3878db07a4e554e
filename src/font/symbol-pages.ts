// Symbol fonts keep 8-bit codes in the private-use area. So do the Arabic fonts of Windows 3.1, in two encodings of their own.
import { u16, u8 } from './bytes.js';

const FIRST_SYMBOL = 0xf000;

/** Runs of characters: the first one, then the code of each. All is in hexadecimal. */
const SHARED_RUNS =
  '20:202122 25:25 28:28292a2b5e2d2e2f 3a:3a3b 3d:3d 3f:3f 5b:5b 5d:5d ab:23 bb:24 d7:26 f7:27 60c:2c 61b:3b ' +
  '61f:3f 660:30313233343536373839 66b:5e5e 200c:0c0d0e0f';

const SIMPLIFIED_ARABIC = {
  first: 0xf100,
  runs:
    '30:b0b1b2b3b4b5b6b7b8b9 5c:5c 2018:3c3e 621:ad4543bb47ba414aa94c4e51545758595a6062646668696a6e72 ' +
    '640:5f75787a7c7ee1a4a5aca8c7c8cbc4c5cac9c6 fe81:45464344bbbb4748baafaeae41424a4a4949a9aa4c4c4b4b4e4e4d4d51504f4f5453525257565555' +
    '585859595a5a606062626161646463636666656568686767696969696a6a6a6a6e6d6b6c72716f7075757374787876777a7a79797c7c7b7b7e7e7d7d' +
    'e1e17f7fa4a3a1a2a5a5acaba8a7a6a6c0c1bebfc2c3bdbc',
};

const TRADITIONAL_ARABIC = {
  first: 0xf200,
  runs:
    '201c:3c3e 621:d54543da47d9414cd150545860646567696b7074787ea2a3aaae 640:5fb2b6babec2c6cacbd4d0e7e8ebe4e5eae9e6 ' +
    'fc08:02 fc0a:1d fc0e:03 fc10:1e fc12:04 fc32:9f fc3f:12131405951c fc4e:06 fc50:1f fc5e:ef fc60:ecedf0 fc6a:15 fc6d:92 ' +
    'fc70:16 fc73:93 fc91:17 fc94:94 fc9c:80818296 fca1:83848597 fca8:9a fcaa:9b fcac:9c fcb0:18 fcc9:8687889d1a898a8b9e8d8e ' +
    'fcd5:98 fcda:8f909199 fd30:19 fd3e:7b7d fd88:10 fe81:45464344dadb4748d9d8d6d741424c4b494ad1d2504f4d4e5453515258575556605c595a' +
    '6463616265666768696a6b6c706f6d6e74737172787775767e7c797aa2a17ff1a6a5a3a4aaa9a7a8aeadabacb2b1afb0b6b5b3b4bab9b7b8bebdbbbc' +
    'c2c1bfc0c6c5c3c4cac9c7c8cbccd4d3d0cfcdcee0e1dedfe2e3dcdd',
};

const ARABIC_PAGES = new Map([
  [0xb2, SIMPLIFIED_ARABIC],
  [0xb3, TRADITIONAL_ARABIC],
]);

/** Gives a function for where a symbol font keeps a character, or 0. */
export function symbolCodesOf(os2: Uint8Array): (codePoint: number) => number {
  // Only the first version of the OS/2 table names a page, in the high byte of `fsSelection`.
  const page = u16(os2, 0) === 0 ? ARABIC_PAGES.get(u8(os2, 62)) : undefined;
  if (!page) return (codePoint) => (codePoint <= 0xff ? FIRST_SYMBOL + codePoint : 0);
  const codes = new Map(
    `${SHARED_RUNS} ${page.runs}`.split(' ').flatMap((run) => {
      const [start, bytes] = run.split(':');
      return (bytes.match(/../g) ?? []).map(
        (code, i) => [parseInt(start, 16) + i, page.first + parseInt(code, 16)] as const,
      );
    }),
  );
  return (codePoint) => codes.get(codePoint) ?? 0;
}
