import { type Font, loadFont } from '../../src/entries/core.js';
import { byId } from '../shared/dom.js';

/** Takes fonts from the file input and from drops anywhere on the page. A file that is no font leaves the old ones in place. */
export function startFontPicker(onChange: (fonts: Font[]) => void, onError: (message: string) => void): void {
  const input = byId<HTMLInputElement>('font-file');

  function use(fonts: Font[], names: string[]): void {
    byId('font-names').textContent =
      names.length > 0 ? `${names.join(', ')}, then the default fonts.` : 'Using the default Noto fonts.';
    byId('remove-fonts').hidden = fonts.length === 0;
    onChange(fonts);
  }

  async function open(files: File[]): Promise<void> {
    const fonts: Font[] = [];
    for (const file of files) {
      try {
        fonts.push(await loadFont(await file.arrayBuffer()));
      } catch (error) {
        onError(`${file.name}: ${(error as Error).message}`);
        return;
      }
    }
    if (fonts.length > 0)
      use(
        fonts,
        fonts.map((font, index) => font.familyName || files[index].name),
      );
  }

  input.addEventListener('change', () => {
    void open([...(input.files ?? [])]);
    // So that the same file can be chosen again after it is rebuilt.
    input.value = '';
  });
  for (const type of ['dragover', 'dragleave', 'drop'] as const) {
    addEventListener(type, (event) => {
      if (!event.dataTransfer?.types.includes('Files')) return;
      event.preventDefault();
      document.body.classList.toggle('dragging', type === 'dragover');
      if (type === 'drop') void open([...event.dataTransfer.files]);
    });
  }
  byId('remove-fonts').addEventListener('click', () => {
    use([], []);
    input.focus();
  });
  use([], []);
}
