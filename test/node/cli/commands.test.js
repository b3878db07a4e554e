import assert from 'node:assert/strict';
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { text as readAll } from 'node:stream/consumers';
import { after, describe, it } from 'node:test';
import { fileURLToPath } from 'node:url';
import { MAX_INPUT_BYTES, MAX_RENDER_LENGTH } from '../../../src/limits.ts';
import { fontBytes } from '../../support/fonts.js';

const COMMAND = fileURLToPath(new URL('../../../dist/cli.js', import.meta.url));
const cwd = mkdtempSync(join(tmpdir(), 'shaped-text-cli-'));
after(() => rmSync(cwd, { recursive: true }));
for (const name of ['mongolian', 'latin', 'hebrew', 'cff', 'variable']) writeFileSync(join(cwd, name), fontBytes(name));
writeFileSync(join(cwd, 'good.txt'), 'ᠮᠣᠩᠭᠣᠯ\n');
writeFileSync(join(cwd, 'bad.txt'), 'ᠮᠣᠩᠭᠣᠯ\nᠨᠣᠮ ᠤᠨ\n');

const run = (args, input = '') => spawnSync(process.execPath, [COMMAND, ...args], { cwd, input, encoding: 'utf8' });

function output(args, input) {
  const { status, stdout, stderr } = run(args, input);
  assert.deepEqual({ status, stderr }, { status: 0, stderr: '' });
  return stdout;
}

describe('render', () => {
  const sizeOf = (svg) => /width="([\d.]+)" height="([\d.]+)"/.exec(svg).slice(1).map(Number);

  it('sets Mongolian in a column, as paths, named by its text', () => {
    const svg = output(['render', 'ᠮᠣᠩᠭᠣᠯ <&>']);
    const [width, height] = sizeOf(svg);
    assert.ok(height > 2 * width);
    assert.match(svg, /role="img".*<title>ᠮᠣᠩᠭᠣᠯ &lt;&amp;&gt;<\/title>/);
    assert.doesNotMatch(svg, /<text|href="[^#]/);
  });

  it('writes to a file, with the options given', () => {
    assert.equal(
      output([
        'render',
        '-o',
        'out.svg',
        '--writing-mode=vertical-rl',
        '--font-size',
        '50',
        '--padding',
        '5',
        '--color',
        'red',
        '한글',
      ]),
      '',
    );
    const svg = readFileSync(join(cwd, 'out.svg'), 'utf8');
    assert.equal(sizeOf(svg)[1], 110);
    assert.match(svg, /color="red"/);
  });

  it('gives one picture however the text was saved', () => {
    const expected = output(['render', 'ᠮᠣᠩᠭᠣᠯ\n한글']);
    const saved = ['\ufeffᠮᠣᠩᠭᠣᠯ\r\n한글\r\n', 'ᠮᠣᠩᠭᠣᠯ \r한글\r  \r', Buffer.from('ᠮᠣᠩᠭᠣᠯ\r\n한글', 'utf16le')];
    for (const input of saved) assert.equal(output(['render'], input), expected);
  });

  it('warns of text that it cannot draw itself, and keeps it', () => {
    const { status, stdout, stderr } = run(['render', 'a\nཀ']);
    assert.equal(status, 0);
    assert.match(stdout, />ཀ<\/text>/);
    assert.match(stderr, /warning: Text from U\+0F40 in line 2/);
  });
});

describe('shape', () => {
  // What hb-shape 6.0 prints for the same arguments.
  const AS_HARFBUZZ = [
    ['mongolian', [], 'ᠮᠣᠩ', '[uni182E.M.init=0+492|uni1823.O.medi=1+573|uni1829.AG.fina=2+842]'],
    ['mongolian', ['--no-glyph-names', '--direction', 'ttb'], 'ᠠ', '[5=0@-464,-880+0,-1000]'],
    ['latin', ['--features', '-liga'], 'fi😀x́', '[f=0+344|i=1+258|.notdef=2+600|x=3+529|acutecomb=3@6,0+0]'],
    ['hebrew', [], 'אָב', '[uni05D1=2+572|uni05B8=0@167,0+0|uni05D0=0+632]'],
    ['cff', [], 'Aŋ!', '[A=0+544|eng=1+547|exclam=2+289]'],
    ['variable', ['--variations', 'wght=700'], 'AV', '[A=0+555|V=1+556]'],
  ];
  for (const [font, options, text, expected] of AS_HARFBUZZ) {
    it(`prints as hb-shape does: ${font} ${options.join(' ')}`, () =>
      assert.equal(output(['shape', '--font', font, ...options, text]), `${expected}\n`));
  }

  it('prints a line for each line, and a run for each font', () => {
    const lines = output(['shape', '--font', 'hebrew', '--font', 'latin', '--json'], 'אבc한\n\nd')
      .trimEnd()
      .split('\n')
      .map((line) => JSON.parse(line));
    assert.deepEqual(
      lines.map((runs) => runs.map(({ text, font }) => `${text} ${font}`)),
      [['אב Noto Sans Hebrew', 'c Noto Sans Hebrew', '한 Noto Sans KR'], [], ['d Noto Sans Hebrew']],
    );
    assert.deepEqual(
      lines[0].flatMap(({ glyphs }) => glyphs.map(({ cluster }) => cluster)),
      [1, 0, 2, 3],
    );
  });

  it('follows --hudum-propagation', () => {
    const lastGlyph = (propagation) =>
      output(['shape', '--font', 'mongolian', '--hudum-propagation', propagation, 'ᠵᠠᠷᠯᠢᠭ']).split('|').pop();
    assert.match(lastGlyph('bidirectional'), /^uni182D\.H\.fina/);
    assert.match(lastGlyph('none'), /^uni182D\.G\.fina/);
  });

  it('shows text that no font has as .notdef', () => assert.match(output(['shape', 'ཀ']), /^\[gid0=0\+\d+\]\n$/));

  it('stops quietly when the reader of its output goes', async () => {
    const child = spawn(process.execPath, [COMMAND, 'shape']);
    child.stdin.end('ᠮᠣᠩᠭᠣᠯ\n'.repeat(50_000));
    child.stdout.once('data', () => child.stdout.destroy());
    assert.deepEqual(await Promise.all([readAll(child.stderr), once(child, 'exit')]), ['', [0, null]]);
  });
});

describe('lint', () => {
  it('is silent on sound or empty text', () => {
    assert.equal(output(['lint', '--file', 'good.txt']), '');
    assert.equal(output(['lint']), '');
  });

  it('prints file:line:column and exits with 1', () => {
    const { status, stdout } = run(['lint', '--file', 'good.txt', 'bad.txt']);
    assert.equal(status, 1);
    assert.match(stdout, /^bad\.txt:2:4: .*NNBSP.* \[space-before-suffix\]\n$/);
    assert.equal(output(['lint', '--file', 'bad.txt', '--ignore', 'space-before-suffix']), '');
  });

  it('goes on past a file that it cannot read', () => {
    const { status, stdout, stderr } = run(['lint', '--json', '--file', 'missing.txt', 'bad.txt']);
    assert.equal(status, 2);
    assert.match(stderr, /missing\.txt/);
    assert.deepEqual(
      JSON.parse(stdout).map(({ file, text, replacement }) => [file, text, replacement]),
      [['bad.txt', ' ', '\u202f']],
    );
  });

  it('checks coverage by the fonts given alone', () => {
    assert.match(
      run(['lint', '--no-default-fonts', '--font', 'latin', '--encoding', 'cp949'], Buffer.from('61c7d1', 'hex'))
        .stdout,
      /^<stdin>:1:2: .*U\+D55C/,
    );
  });
});

describe('the command', () => {
  it('has help and a version', () => {
    assert.match(output(['--help']), /render.*shape.*lint/s);
    assert.match(output(['render', '--help']), /--writing-mode.*--font PATH/s);
    assert.match(output(['--version']), /^\d+\.\d+\.\d+\n$/);
  });

  const ERRORS = [
    [[], /Start with a command/],
    [['draw'], /not "draw"/],
    [['render', '--colour', 'red'], /no option --colour/],
    [['render', '--font'], /--font needs a value/],
    [['render', '--font-size', 'big', 'a'], /--font-size must be a number/],
    [['render', '--writing-mode', 'up', 'a'], /one of vertical-lr/],
    [['render', '-o', 'a.png', 'a'], /only SVG/],
    [['render', '-o', 'missing/a.svg', 'a'], /Cannot write missing\/a\.svg/],
    [['render'], /no text to draw/],
    [['render'], /at most 1000000 characters/, 'a'.repeat(MAX_RENDER_LENGTH + 1)],
    [['shape', '--file', '.'], /it is a directory/],
    [['shape', '--file', 'no\nsuch.txt'], /no such file/],
    [['shape', '--font', 'good.txt', 'a'], /good\.txt: The file is not a TrueType/],
    [['shape', '--features', 'liga?', 'a'], /--features takes/],
    [['shape', '--file', 'good.txt', 'bad.txt'], /Give one text/],
    [['lint', 'bad.txt'], /is a file\. Read it with --file/],
    [['lint', '--file', 'latin'], /latin is not UTF-8/],
    [['lint', '--encoding', 'klingon'], /not "klingon"/],
    [['lint'], /limit of 32 MiB/, Buffer.alloc(MAX_INPUT_BYTES + 1, 'a')],
  ];
  for (const [args, message, input] of ERRORS) {
    it(`says in one line: ${message.source}`, () => {
      const { status, stdout, stderr } = run(args, input);
      assert.deepEqual({ status, stdout }, { status: 2, stdout: '' });
      assert.match(stderr, /^shaped-text: [^\n]+\n$/);
      assert.match(stderr, message);
    });
  }
});
