/** Opens an EPUB for foliate-js, with no script of its own, or says why it cannot. */
import { makeBook, type Book, type Resource } from 'foliate-js/view.js';

export async function openBook(file: File): Promise<Book> {
  const signature = await file.slice(0, 2).text();
  if (signature !== 'PK')
    throw new Error(
      file.size === 0 ? 'The file is empty.' : 'It is not an EPUB: an EPUB is a ZIP archive, and this is not.',
    );
  // foliate-js takes an archive for a comic or a FictionBook if its name says so.
  const book = await makeBook(new File([file], 'book.epub')).catch((error: Error) => {
    // A TypeError is foliate-js tripping over something that the package should have, and says nothing to a reader.
    if (error instanceof TypeError)
      throw new Error('Its package document is incomplete: it has no chapters, manifest or metadata.');
    throw new Error(
      `The archive is damaged, or a part that an EPUB needs is missing (${error.message.split('\n')[0]}).`,
    );
  });
  if (book.sections.length === 0) throw new Error('It has no chapters.');
  if (book.sections.length !== book.resources?.spine.length)
    throw new Error('Its reading order names a chapter that its manifest lacks.');
  // foliate-js would show nothing for such a chapter, and stop there.
  for (const { id, size } of book.sections) if (!size) throw new Error(`Its chapter ${id} is missing or empty.`);

  book.transformTarget?.addEventListener('data', (event) => {
    const resource = (event as CustomEvent<Resource>).detail;
    if (/html|xml/i.test(resource.type)) resource.data = withoutScripts(resource.data, resource.type);
  });
  return book;
}

/**
 * foliate-js lets its frames run scripts. The page's Content-Security-Policy stops all that a book brings, whether in
 * elements, attributes or addresses; this also stops a book from naming one of the site's own.
 */
async function withoutScripts(data: Resource['data'], type: string): Promise<string> {
  const source = await new Blob([await data]).text();
  const isHtml = /^text\/html/i.test(type);
  const document = new DOMParser().parseFromString(source, isHtml ? 'text/html' : 'application/xml');
  for (const element of document.querySelectorAll('script, [srcdoc]')) {
    // It keeps its place, so that the paths of EPUB CFIs stay as they are.
    element.replaceWith(document.createElementNS('http://www.w3.org/1999/xhtml', 'template'));
  }
  return isHtml
    ? `<!doctype html>${document.documentElement.outerHTML}`
    : new XMLSerializer().serializeToString(document);
}
