import { readFileSync } from 'node:fs';
import { expect, it } from '@jest/globals';
import { Settings } from '../../src/platform/config/settings.js';

it('documents every setting that is read', () => {
  const read = new Set();
  new Settings(new Proxy({}, { get: (_, name) => void read.add(name.toUpperCase()) }));
  const page = readFileSync(
    new URL('../../docs/reference/configuration.md', import.meta.url),
    'utf8',
  );

  expect(read).toContain('PORT');
  expect([...read].filter((name) => !page.includes(`\`${name}\``))).toEqual([]);
});
