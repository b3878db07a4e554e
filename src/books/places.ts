/** Both count from 1, the column in code points. */
export interface Place {
  line: number;
  column: number;
}

/** Gives a function from offsets to places. It is quickest when they are asked for in order. */
export function placesIn(text: string): (offset: number) => Place {
  let [at, line, column] = [0, 1, 1];
  return (offset) => {
    if (offset < at) [at, line, column] = [0, 1, 1];
    const lines = text.slice(at, offset).split(/\r\n?|\n/);
    line += lines.length - 1;
    column = (lines.length > 1 ? 1 : column) + Array.from(lines[lines.length - 1]).length;
    at = offset;
    return { line, column };
  };
}
