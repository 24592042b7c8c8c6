import { expect, it } from '@jest/globals';
import { mentionedIn } from './mentions.js';

const members = ['Ana', 'Ana Lima', 'release', 'release-bot', 'Zoë', 'c++'].map((name) => ({
  id: name,
  name,
}));

it.each([
  ['@ana, see this', ['Ana']],
  ['Thanks @Ana Lima.', ['Ana Lima']],
  ['@release-bot and (@ANA) and @ana', ['release-bot', 'Ana']],
  ['@Zoe\u0308 knows @c++', ['Zoë', 'c++']],
  ['**@ana** 👋@release', ['Ana', 'release']],
  ['@anatole @release-manager @ana/core', []],
  ['mail bob@ana or see example.com/@ana', []],
  ['`@ana` and\n```\n@release\n```', []],
])('%j mentions %j', (body, mentioned) => {
  expect(mentionedIn(body, members)).toEqual(mentioned);
});
