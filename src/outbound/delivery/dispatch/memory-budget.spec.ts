import { describe, expect, it } from '@jest/globals';
import { BUDGET_BYTES, MemoryBudget, REQUEST_BYTES } from './memory-budget.js';

const owner = (workspaceId, tenantId = null) => ({ workspaceId, tenantId });

/** Reserves until it is refused, and says how often it was not. */
function fill(budget, who, priority, bytes = REQUEST_BYTES) {
  let count = 0;
  while (budget.reserve(who, bytes, priority)) count++;
  return count;
}

describe('the memory budget', () => {
  it.each(['further', 'furtherAfterSuccess'])(
    'has room for a healthy tenant beside 1,000 that take all the %s requests they can',
    (priority) => {
      const budget = new MemoryBudget();
      for (let n = 0; n < 1000; n++) {
        expect(budget.reserve(owner('a', `t${n}`), REQUEST_BYTES, 'first')).toBe(true);
        fill(budget, owner('a', `t${n}`), priority);
      }
      expect(budget.reserve(owner('a', 'healthy'), REQUEST_BYTES, 'first')).toBe(true);
    },
  );

  it('keeps part of itself from any one workspace, and most from any one tenant', () => {
    const budget = new MemoryBudget();
    expect(fill(budget, owner('a', 'greedy'), 'first')).toBe(512);
    fill(budget, owner('a'), 'first');
    expect(fill(budget, owner('b'), 'further')).toBeGreaterThan(100);
  });

  it('is never exceeded by more than one event, and takes one of any size', () => {
    const budget = new MemoryBudget();
    const bytes = 50 * 1024 * 1024;
    const taken = ['a', 'b', 'c', 'd'].map((id) => fill(budget, owner(id, 't'), 'first', bytes));
    expect(taken[0]).toBe(1);
    expect(taken.reduce((a, b) => a + b) * bytes).toBeLessThan(BUDGET_BYTES + bytes);

    budget.release(owner('a', 't'), bytes);
    expect(fill(budget, owner('a', 't'), 'first', bytes)).toBe(1);
  });
});
