/** The part of foliate-js that the demo and the benchmark use. */
declare module 'foliate-js/view.js' {
  export interface Section {
    id: string;
    size: number;
  }

  export interface Resource {
    data: string | Blob | Promise<string | Blob>;
    type: string;
  }

  export interface Book {
    sections: Section[];
    /** Only an EPUB has these. A `data` event may replace a resource before it gets its address. */
    transformTarget?: EventTarget;
    resources?: { spine: unknown[] };
    destroy?(): void;
  }

  export function makeBook(file: File): Promise<Book>;

  export class View extends HTMLElement {
    renderer: { render?(): void; getContents(): { doc: Document }[] };
    open(book: Book | string): Promise<void>;
    goTo(chapter: number): Promise<void>;
    init(options: { lastLocation?: string }): Promise<void>;
    close(): void;
    next(): Promise<void>;
    prev(): Promise<void>;
  }
}
