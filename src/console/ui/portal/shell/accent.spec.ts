import { expect, it } from '@jest/globals';
import fc from 'fast-check';
import { accentVariables, contrast } from './accent.js';

const coloursIn = (value) => value.match(/\d+ \d+ \d+/g).map((rgb) => rgb.split(' ').map(Number));

it('measures contrast as WCAG does', () => {
  expect(contrast([0, 0, 0], [255, 255, 255])).toBeCloseTo(21);
  expect(contrast([0x76, 0x76, 0x76], [255, 255, 255])).toBeCloseTo(4.54);
});

it('keeps a brand colour that is readable as it is', () => {
  const variables = accentVariables('#0f766e');
  expect(coloursIn(variables['--accent'])[0]).toEqual([0x0f, 0x76, 0x6e]);
  expect(variables['--accent-fill']).toBe('light-dark(rgb(15 118 110), rgb(15 118 110))');
});

it('keeps links and buttons readable in both themes, with any brand colour', () => {
  const pages = [
    [0xf8, 0xf8, 0xfa],
    [0x17, 0x18, 0x1e],
  ];
  fc.assert(
    fc.property(fc.integer({ min: 0, max: 0xffffff }), (number) => {
      const variables = accentVariables(`#${number.toString(16).padStart(6, '0')}`);
      const [links, fills, labels] = Object.values(variables).map(coloursIn);
      for (const theme of [0, 1]) {
        expect(contrast(links[theme], pages[theme])).toBeGreaterThanOrEqual(4.5);
        expect(contrast(labels[theme], fills[theme])).toBeGreaterThanOrEqual(4.5);
      }
    }),
  );
});
