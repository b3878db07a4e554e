import { remember } from '../../src/remember.js';

type Stops = (() => void)[];

/** One set of listeners for each document or shadow root, which serves all its members and ends with the last. */
export class SharedWatch<Root extends Node, Member> {
  private readonly watched = new WeakMap<Root, { members: Set<Member>; stops: Stops }>();

  /** `start` is not given with a member, since closures made beside one would keep it alive. */
  constructor(private readonly start: (root: Root, members: Set<Member>) => Stops) {}

  /** Returns the function that takes the member away. */
  add(root: Root, member: Member): () => void {
    const { members, stops } = remember(this.watched, root, () => {
      const created = new Set<Member>();
      return { members: created, stops: this.start(root, created) };
    });
    members.add(member);
    return () => {
      if (!members.delete(member) || members.size > 0) return;
      stops.forEach((stop) => stop());
      this.watched.delete(root);
    };
  }
}
