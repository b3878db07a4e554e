/**
 * Work that yields wherever it turns from reading the page's layout to changing it, or back. All the work of a frame
 * runs in step, so a thousand elements make the browser lay the page out no more often than one does.
 */
export type Steps<Result = void> = Generator<void, Result, void>;

export interface FrameTask {
  runFrame(): Steps;
}

/** A tab in the background gets no animation frames, yet its pages still wait for their text. */
const BACKGROUND_DELAY = 100;

const waiting = new Set<FrameTask>();
let cancelFrame: (() => void) | undefined;

export function scheduleFrame(task: FrameTask): void {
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
  let running = Array.from(waiting, (task) => task.runFrame());
  waiting.clear();
  while (running.length > 0) running = running.filter(step);
}

function step(steps: Steps): boolean {
  try {
    return !steps.next().done;
  } catch (error) {
    // One task's fault must not stop the others.
    setTimeout(() => {
      throw error;
    });
    return false;
  }
}
