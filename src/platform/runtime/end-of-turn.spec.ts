import { describe, expect, it } from '@jest/globals';
import { endOfTurn } from './end-of-turn.js';

describe('endOfTurn', () => {
  it('lets all who wait go on together, one step of each at a time', async () => {
    const steps: string[] = [];
    const work = async (name: string) => {
      await endOfTurn();
      steps.push(`sign ${name}`);
      await Promise.resolve();
      steps.push(`send ${name}`);
    };
    await Promise.all([work('a'), work('b')]);

    expect(steps).toEqual(['sign a', 'sign b', 'send a', 'send b']);
  });

  it('waits for a new turn each time', async () => {
    await endOfTurn();
    let turned = false;
    setImmediate(() => (turned = true));
    await endOfTurn();

    expect(turned).toBe(true);
  });
});
