/**
 * Reading the page after changing it makes the browser work out styles and layout again. So work yields the phase that
 * it needs next, and all the work of a frame goes through the phases together: a thousand elements cost the browser no
 * more passes than one does.
 */
import { renderedParent } from './dom.js';

export type Phase = 'read' | 'write';
export type Steps<Result = void> = Generator<Phase, Result, void>;

/** A tab in the background gets no animation frames, so a timer of this many ms stands in. */
const BACKGROUND_DELAY = 100;

const waiting = new Set<() => Steps>();
let cancelFrame: (() => void) | undefined;
let answers = new WeakMap<object, Map<unknown, unknown>>();

export function scheduleFrame(task: () => Steps): void {
  waiting.add(task);
  if (cancelFrame) return;
  const frame = requestAnimationFrame(runScheduled);
  const timer = setTimeout(runScheduled, BACKGROUND_DELAY);
  cancelFrame = () => {
    cancelAnimationFrame(frame);
    clearTimeout(timer);
  };
}

/** Runs the waiting tasks now. */
export function runScheduled(): void {
  cancelFrame?.();
  cancelFrame = undefined;
  forgetAnswers();
  let running = Array.from(waiting, (task) => task());
  waiting.clear();
  // Each task that is left waits for the other phase, since `runPhase` goes on until it asks for that.
  for (let phase: Phase = 'read'; running.length > 0; phase = phase === 'read' ? 'write' : 'read') {
    running = running.filter((steps) => runPhase(steps, phase));
  }
}

/** Returns whether work is left. */
function runPhase(steps: Steps, phase: Phase): boolean {
  try {
    let next = steps.next();
    while (next.value === phase) next = steps.next();
    return !next.done;
  } catch (error) {
    // One task's fault must not stop the others.
    setTimeout(() => {
      throw error;
    });
    return false;
  }
}

/** Makes a question about a node that many elements ask in one frame cost only its first answer. */
export function oncePerFrame<Subject extends object, Answer>(ask: (subject: Subject) => Answer): typeof ask {
  return (subject) => {
    const known = answers.get(subject) ?? new Map<unknown, unknown>();
    if (!known.has(ask)) answers.set(subject, known.set(ask, ask(subject)));
    return known.get(ask) as Answer;
  };
}

type Asker<Answer> = (element: Element | undefined) => Answer;

/** The same for what an element has in part from its parent, whose answer is `outer`, or `none` if there is none. */
export function inherited<Answer>(none: Answer, ask: (element: Element, outer: Answer) => Answer): Asker<Answer> {
  const ofElement = oncePerFrame((element: Element) => ask(element, answer(renderedParent(element))));
  const answer: Asker<Answer> = (element) => (element ? ofElement(element) : none);
  return answer;
}

/** Call before asking such questions between frames. */
export function forgetAnswers(): void {
  answers = new WeakMap();
}
