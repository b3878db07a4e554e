/** Keeps the enhanced text of one document or shadow root drawn as the page changes. */
import { ShapedTextError } from '../../../src/errors.js';
import { addStyles } from '../../add-styles.js';
import { listen, selfAndAncestors, styleOf, windowOf } from '../../dom.js';
import { reportFontError } from '../../fonts/font-error.js';
import { fontLibrary } from '../../fonts/font-library.js';
import { FontStacks } from '../../fonts/font-stacks.js';
import { scheduleFrame, type FrameTask, type Steps } from '../../frame-scheduler.js';
import { watchPage, type PageListener } from '../../watch/watch-page.js';
import { watchSize } from '../../watch/watch-size.js';
import { Readiness } from '../../readiness.js';
import { framesAround } from './appearance.js';
import { EpubProperties } from './book-styles.js';
import { findPassages, type Passage } from './find-text.js';
import type { EnhanceOptions } from './options.js';
import { Overlay } from './overlay.js';
import { restyle } from './restyle.js';
import { Rules } from './rules.js';
import { SpacerFonts, isSpacerFirst } from './spacer-fonts.js';
import type { Look } from './word-painter.js';

export interface Request {
  root: Element;
  options: EnhanceOptions;
}

/** Events after which text may have moved or changed colour, though the DOM is as it was. */
const REPAINTING_EVENTS = [
  'load',
  'error',
  'toggle',
  'transitionend',
  'animationend',
  'pointerover',
  'pointerout',
  'pointerdown',
  'pointerup',
  'focusin',
  'focusout',
];

export class Enhancer implements FrameTask {
  private readonly document: Document;
  private readonly requests = new Set<Request>();
  private readonly readiness = new Readiness();
  private readonly fonts: FontStacks;
  private readonly spacers: SpacerFonts;
  private readonly epubProperties: EpubProperties;
  private overlay: Overlay | undefined;
  private observer: MutationObserver | undefined;
  private stops: (() => void)[] = [];
  private removeStyles: (() => void)[] = [];
  private passages: Passage[] = [];
  private looks = new Map<Element, Look>();
  private isStale = true;
  private isAwaiting = false;

  constructor(private readonly tree: Document | ShadowRoot) {
    this.document = tree.ownerDocument ?? (tree as Document);
    this.fonts = new FontStacks(this.invalidate, (error) => this.report(error));
    this.spacers = new SpacerFonts(this.document);
    this.epubProperties = new EpubProperties(tree, this.invalidate);
  }

  get ready(): Promise<void> {
    if (this.requests.size === 0) return Promise.resolve();
    this.schedule();
    return this.readiness.promise;
  }

  add(request: Request): void {
    this.requests.add(request);
    if (this.requests.size === 1) this.connect(request.root);
    this.invalidate();
  }

  remove(request: Request): void {
    if (!this.requests.delete(request)) return;
    if (this.requests.size > 0) this.invalidate();
    else this.disconnect();
  }

  *runFrame(): Steps {
    if (this.requests.size === 0) return;
    // A host may drop a chapter's frame without restoring it.
    if (!this.document.defaultView) return this.abandon();
    try {
      this.noteChanges(this.observer?.takeRecords() ?? []);
      if (this.isStale) this.read();
      yield;
      this.overlay?.paint(this.passages, this.looks);
    } catch (error) {
      this.leaveToBrowser();
      if (!(error instanceof ShapedTextError)) throw error;
      this.report(error);
    } finally {
      const { loading } = this.spacers;
      if (loading) void loading.then(this.schedule);
      else if (!this.isStale && !this.isAwaiting) this.readiness.settle();
    }
  }

  private readonly schedule = (): void => {
    if (this.requests.size > 0) scheduleFrame(this);
  };

  private readonly invalidate = (): void => {
    this.isStale = true;
    this.schedule();
  };

  private connect(root: Element): void {
    const { document, tree, invalidate, schedule } = this;
    const view = windowOf(document);
    // Nothing outside the top layer can be drawn over what is in it.
    const topLayer = Array.from(selfAndAncestors(root)).find((element) => element.matches('dialog, [popover]'));
    this.overlay = new Overlay(topLayer ?? document.documentElement);
    const observer = (this.observer = new view.MutationObserver((records) => this.noteChanges(records)));
    observer.observe(tree, { attributes: true, characterData: true, childList: true, subtree: true });
    fontLibrary().listeners.add(invalidate);

    const listener = (host: Element, onChange: () => void): PageListener => ({
      host,
      onRestyle: onChange,
      onMediaChange: onChange,
      onHostFontsChange: onChange,
      onScroll: schedule,
      onPrint: schedule,
    });
    const frames = framesAround(document);
    // The observer above sees all that restyles a document; a shadow root is also styled from outside.
    const outside = (tree as ShadowRoot).host;
    this.stops = [
      () => observer.disconnect(),
      () => fontLibrary().listeners.delete(invalidate),
      ...watchPage({ ...listener(root, invalidate), onRestyle: outside ? invalidate : schedule }),
      ...frames.flatMap((frame) => watchPage(listener(frame, schedule))),
      ...frames.map((frame) => listen(frame.getRootNode(), 'transitionend', schedule, { capture: true })),
      ...REPAINTING_EVENTS.map((type) => listen(tree, type, schedule, { capture: true })),
      listen(tree, 'load', ({ target }) => /^(link|style)$/.test((target as Element).localName) && invalidate(), {
        capture: true,
      }),
      listen<PageTransitionEvent>(view, 'pagehide', ({ persisted }) => persisted || this.abandon()),
      watchSize(document.body ?? document.documentElement, schedule),
    ];
  }

  private disconnect(): void {
    this.stops.splice(0).forEach((stop) => stop());
    this.leaveToBrowser();
    this.spacers.release();
    this.fonts.release();
    this.overlay = this.observer = undefined;
    this.readiness.settle();
  }

  private abandon(): void {
    this.requests.clear();
    this.disconnect();
  }

  private noteChanges(records: readonly MutationRecord[]): void {
    const isOurs = ({ type, addedNodes, removedNodes }: MutationRecord): boolean =>
      type === 'childList' && [...addedNodes, ...removedNodes].every((node) => node === this.overlay?.element);
    if (!records.every(isOurs)) this.invalidate();
    else if (records.length > 0 && this.passages.length > 0 && !this.overlay?.element.isConnected) this.schedule();
  }

  private read(): void {
    const { document, epubProperties } = this;
    this.isStale = false;
    this.removeStyles.splice(0).forEach((remove) => remove());
    const restated = new Rules();
    epubProperties.restateAttributes(restated);
    this.apply([...epubProperties.restateSheets(), String(restated)]);

    const passages = this.findPassages();
    const { css, looks, isAwaitingFonts } = restyle(document, passages, this.fonts, this.spacers);
    this.apply(looks.size > 0 ? [css] : []);

    // An important declaration in a style attribute outweighs ours, and then the browser draws the text itself.
    this.looks = new Map(Array.from(looks).filter(([element]) => isSpacerFirst(styleOf(element).fontFamily)));
    this.passages = Array.from(passages.keys()).filter(({ nodes }) =>
      nodes.some(({ parentElement }) => this.looks.has(parentElement as Element)),
    );
    this.isAwaiting = isAwaitingFonts || epubProperties.isPending;
    // Where a browser cannot adopt a style sheet, ours are elements.
    this.observer?.takeRecords();
  }

  /** Where roots overlap, the options of the later call hold. */
  private findPassages(): Map<Passage, EnhanceOptions> {
    const requests = Array.from(this.requests)
      .filter(({ root }) => root.getRootNode() === this.tree)
      .reverse();
    const roots = Array.from(new Set(requests.map(({ root }) => root)));
    const outermost = roots.filter((root) => !roots.some((other) => other !== root && other.contains(root)));
    return new Map(
      outermost
        .flatMap((root) => findPassages(root))
        .map((passage) => [passage, (requests.find(({ root }) => root.contains(passage.block)) as Request).options]),
    );
  }

  private apply(sheets: readonly string[]): void {
    this.removeStyles.push(...sheets.filter(Boolean).map((css) => addStyles(this.tree, css)));
  }

  private leaveToBrowser(): void {
    this.removeStyles.splice(0).forEach((remove) => remove());
    this.overlay?.remove();
    this.observer?.takeRecords();
    Object.assign(this, { passages: [], looks: new Map(), isAwaiting: false });
  }

  private report(error: ShapedTextError): void {
    const [request] = this.requests;
    if (request) reportFontError(request.root, error);
  }
}
