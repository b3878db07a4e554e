const BULLETS: Readonly<Record<string, string>> = { disc: '•', circle: '◦', square: '▪' };
const MONGOLIAN_ZERO = 0x1810;

/** Numbers the items of lists, which must be given in document order. */
export class ListMarkers {
  private readonly lastNumbers = new Map<Element | null, number>();

  /** The text that stands before an item. Numbering styles that we lack count in decimal. */
  next(item: Element, listStyleType: string): string {
    const list = item.parentElement;
    const step = list?.hasAttribute('reversed') ? -1 : 1;
    const first = parseInt(list?.getAttribute('start') ?? '') || (step < 0 ? (list as Element).childElementCount : 1);
    const number = parseInt(item.getAttribute('value') ?? '') || (this.lastNumbers.get(list) ?? first - step) + step;
    this.lastNumbers.set(list, number);

    if (listStyleType === 'none') return '';
    if (listStyleType.startsWith('"')) return listStyleType.slice(1, -1);
    return `${BULLETS[listStyleType] ?? `${spell(number, listStyleType)}.`}\u00A0`;
  }
}

function spell(number: number, listStyleType: string): string {
  if (listStyleType === 'mongolian')
    return String(number).replace(/\d/g, (digit) => String.fromCharCode(MONGOLIAN_ZERO + +digit));
  if (!/-(alpha|latin)$/.test(listStyleType) || number < 1 || number > 26) return String(number);
  const letter = (number + 9).toString(36);
  return listStyleType.startsWith('upper') ? letter.toUpperCase() : letter;
}
