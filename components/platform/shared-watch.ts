import { remember } from '../../src/remember.js';
import type { Stop, Tree } from './dom.js';

/** One set of listeners for each document or shadow root, which serves all its members and ends with the last. */
export class SharedWatch<Root extends Tree, Member> {
  private readonly watched = new WeakMap<Root, { members: Set<Member>; stops: Stop[] }>();

  /** The listeners outlive the first member. `start` is given here, where its closures cannot keep that member alive. */
  constructor(private readonly start: (root: Root, members: Set<Member>) => Stop[]) {}

  add(root: Root, member: Member): Stop {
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
