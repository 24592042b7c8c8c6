import { ExpressionError } from './expression-error.js';

/** A unit is some tens of nanoseconds of work. */
const UNITS = 500_000;
const CHARACTERS_PER_UNIT = 4;

/**
 * The work that one evaluation may do. It is counted rather than timed, so an expression gives the
 * same result on a busy machine, and is paid before it is done, so nothing large is ever built.
 */
export class Budget {
  private left = UNITS;

  spend(units: number): void {
    this.left -= units;
    if (this.left < 0) throw new ExpressionError('Expression exceeded its cost limit');
  }

  spendOnText(characters: number): void {
    this.spend(characters / CHARACTERS_PER_UNIT);
  }

  canAfford(units: number): boolean {
    return units <= this.left;
  }
}
