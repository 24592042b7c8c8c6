import { describe, expect, it } from '@jest/globals';
import { pairHooks } from './pair-hooks.js';

/** "url events version" */
function hook(text) {
  const [url, events] = text.split(' ');
  return { configKey: text, url, events: [...events] };
}

describe('pairHooks', () => {
  it.each([
    ['a reordering', ['a x 1', 'a x 2'], ['a x 2', 'a x 1'], ['a x 2', 'a x 1'], []],
    ['a removal', ['a x 1', 'b x 1'], ['b x 2'], ['b x 1'], ['a x 1']],
    ['an insertion', ['b x 1'], ['a x 1', 'b x 2'], [undefined, 'b x 1'], []],
    ['edits at one URL', ['a xy 1', 'a z 1'], ['a w 1', 'a yx 2'], ['a z 1', 'a xy 1'], []],
    ['a new URL', ['a x 1', 'b y 1'], ['c y 1'], ['b y 1'], ['a x 1']],
    ['a different hook', ['a x 1'], ['b y 1'], [undefined], ['a x 1']],
  ])('sees %s', (_, before, after, paired, gone) => {
    const wanted = after.map(hook);
    const { pairs, removed } = pairHooks(wanted, before.map(hook));

    expect(wanted.map((one) => pairs.get(one)?.configKey)).toEqual(paired);
    expect(removed.map(({ configKey }) => configKey)).toEqual(gone);
  });
});
