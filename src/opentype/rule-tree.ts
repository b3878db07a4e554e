// Finds the first rule that matches at a glyph, for ligature and contextual lookups.
//
// A font can have dozens of rules for one glyph, and nearly all fail at its first neighbour. So they are not tried one by one.
// A node of the tree holds the rules that may still match, and looks at one more neighbour, which leads to a child with fewer.
// A child is made when text first leads to it.
import { GlyphFlag, isInvisible } from './glyph-flags.js';
import { ABSENT, IntegerMap } from './integer-map.js';
import type { LookupPass } from './lookup-pass.js';
import type { Pattern } from './pattern.js';
import { spendWork } from './work-meter.js';

export interface Rule {
  /** The input after its first glyph, which chose the rule, and then the lookahead. */
  readonly ahead: Pattern;
  readonly behind: Pattern;
  /** With the first glyph. */
  readonly inputLength: number;
  /** Acts on the input, whose places are in the pass's `matchedIndexes`, and moves the cursor past it. */
  readonly apply: (pass: LookupPass) => void;
}

/** The rules that agree with the neighbours seen so far, which are so many on each side. */
interface Node {
  readonly rules: readonly Rule[];
  readonly seenAhead: number;
  readonly seenBehind: number;
  readonly children: number[];
}

/** A state is a node's number, shifted left by two bits that say what to do there. */
const Next = { applyFirstRule: 0, lookAhead: 1, lookBehind: 2, tryEachRule: 3 } as const;
const NO_RULE_LEFT = 0;
/** Stands for the neighbour where the text ends. No glyph has this id. */
const NO_GLYPH = 0x10000;
/** A transition's key is a node's number and a glyph, in 31 bits. */
const GLYPH_BITS = 17;
const MOST_NODES = 1 << 14;
/** A hostile font could make the tree grow for ever. Past so many transitions and listed rules, rules are tried one by one. */
const MOST_ITEMS = 200_000;

/** The trees of one lookup. They share a table, and a state is a plain number, so that following them reads little memory. */
export class RuleTrees {
  private readonly nodes: Node[] = [{ rules: [], seenAhead: 0, seenBehind: 0, children: [] }];
  /** The action of each node's first rule. */
  private readonly actions: Rule['apply'][] = [() => undefined];
  private readonly transitions = new IntegerMap();
  private itemCount = 0;

  /** Adds a node, and gives its state. */
  add(rules: readonly Rule[], seenAhead = 0, seenBehind = 0): number {
    if (rules.length === 0) return NO_RULE_LEFT;
    const [{ ahead, behind, apply }] = rules;
    const number = this.nodes.push({ rules, seenAhead, seenBehind, children: [] }) - 1;
    this.actions.push(apply);
    this.itemCount += rules.length;
    const next =
      ahead.length > seenAhead ? Next.lookAhead : behind.length > seenBehind ? Next.lookBehind : Next.applyFirstRule;
    return (number << 2) | (number < MOST_NODES ? next : Next.tryEachRule);
  }

  /** Follows a tree from its root, and applies the rule that it leads to, if any. */
  apply(root: number, pass: LookupPass): boolean {
    const { buffer, matcher, cursor, matchedIndexes } = pass;
    const { ids, flags, masks } = buffer;
    const last = buffer.length - 1;
    let state = root;
    let front = cursor;
    let back = cursor;
    let seenAhead = 0;
    if (matcher.syllable !== 0 || flags[buffer.slot(cursor)] & GlyphFlag.onLigature)
      return this.tryEachRule(state, pass);
    for (let next = state & 3; next !== Next.applyFirstRule; next = state & 3) {
      if (next === Next.tryEachRule) return this.tryEachRule(state, pass);
      const step = next === Next.lookAhead ? 1 : -1;
      let glyph = NO_GLYPH;
      let index = (step > 0 ? front : back) + step;
      for (; index >= 0 && index <= last; index += step) {
        const slot = buffer.slot(index);
        const id = ids[slot];
        const own = flags[slot];
        spendWork(1);
        if (!matcher.seesGlyph(id, own)) continue;
        // The tree knows a neighbour only by its id, and for these glyphs more than that decides whether they match.
        if (own & GlyphFlag.onLigature || isInvisible(own) || (step > 0 && !(masks[slot] & matcher.mask)))
          return this.tryEachRule(state, pass);
        glyph = id;
        break;
      }
      if (index < 0) matcher.ranOffStart = true;
      else if (index > last) matcher.ranOffEnd = true;
      else if (step > 0) matchedIndexes[++seenAhead] = front = index;
      else back = index;
      const known = this.transitions.get(((state >> 2) << GLYPH_BITS) | glyph);
      state = known === ABSENT ? this.addTransition(state, glyph) : known;
    }
    if (state === NO_RULE_LEFT) return false;
    // Whether the first or the last glyph takes part is noted only when a rule is tried on its own.
    if ((front === last && front > cursor) || (back === 0 && back < cursor)) return this.tryEachRule(state, pass);
    matchedIndexes[0] = cursor;
    this.actions[state >> 2](pass);
    return true;
  }

  private tryEachRule(state: number, pass: LookupPass): boolean {
    for (const rule of this.nodes[state >> 2].rules) {
      if (!pass.matcher.matches(rule, pass.cursor, pass.matchedIndexes)) continue;
      rule.apply(pass);
      return true;
    }
    return false;
  }

  private addTransition(state: number, glyph: number): number {
    if (++this.itemCount > MOST_ITEMS) return state | Next.tryEachRule;
    const { rules, seenAhead, seenBehind, children } = this.nodes[state >> 2];
    const looksAhead = (state & 3) === Next.lookAhead;
    spendWork(rules.length + children.length);
    const left = rules.filter((rule) => {
      const step = looksAhead ? rule.ahead[seenAhead] : rule.behind[seenBehind];
      return step === undefined || (glyph !== NO_GLYPH && step.map.get(glyph) === step.value);
    });
    let child = children.find((other) => isSameList(this.nodes[other >> 2].rules, left));
    if (child === undefined)
      children.push((child = this.add(left, seenAhead + Number(looksAhead), seenBehind + Number(!looksAhead))));
    this.transitions.add(((state >> 2) << GLYPH_BITS) | glyph, child);
    return child;
  }
}

function isSameList(a: readonly Rule[], b: readonly Rule[]): boolean {
  return a.length === b.length && a.every((rule, index) => rule === b[index]);
}
