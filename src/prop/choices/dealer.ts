import type { Prng } from "../../util/prng.ts";

/** The draws of a case from this one on share their decks. */
const LAST_PLACE = 5;
/** A deal turns at most this many cards, because a narrow domain may accept none of a long list. */
const MAX_TURNS = 64;

interface Deck {
  readonly cards: unknown[];
  dealt: number;
}

/**
 * Picks from lists without replacement, so that the few cases of a check try as many different values as they can.
 * Each place in a case has its own decks. Otherwise one argument would use up the values that another needs.
 */
export class Dealer {
  private readonly decks: Map<readonly unknown[], Deck>[] = [];

  /** What `accept` makes of the next card that it can use. */
  deal<T, R>(list: readonly T[], place: number, prng: Prng, accept: (card: T) => R | undefined): R | undefined {
    if (list.length === 0) return undefined;
    const deck = this.deckOf(list, Math.min(place, LAST_PLACE));
    const { cards } = deck;
    for (let turns = Math.min(cards.length, MAX_TURNS); turns > 0; turns--) {
      const top = deck.dealt++ % cards.length;
      const picked = top + prng.below(cards.length - top);
      const card = cards[picked];
      cards[picked] = cards[top];
      cards[top] = card;
      const result = accept(card as T);
      if (result !== undefined) return result;
    }
    return undefined;
  }

  private deckOf(list: readonly unknown[], place: number): Deck {
    while (this.decks.length <= place) this.decks.push(new Map());
    const decks = this.decks[place] as Map<readonly unknown[], Deck>;
    let deck = decks.get(list);
    if (!deck) {
      deck = { cards: list.slice(), dealt: 0 };
      decks.set(list, deck);
    }
    return deck;
  }
}
