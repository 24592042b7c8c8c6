import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, it } from '@jest/globals';

const markdownIn = (folder) =>
  readdirSync(folder, { recursive: true, encoding: 'utf8' })
    .filter((name) => name.endsWith('.md') && !name.includes('node_modules'))
    .map((name) => join(folder, name));

/** Without its code blocks, where a `# comment` is no heading. */
const proseOf = (page) => readFileSync(page, 'utf8').replace(/^```.*?^```/gms, '');

const anchorsOf = (page) =>
  [...proseOf(page).matchAll(/^#+ (.*)/gm)].map(([, title]) =>
    title
      .toLowerCase()
      .replace(/[^\w -]/g, '')
      .replaceAll(' ', '-'),
  );

it('links to every page of the manual from the README', () => {
  const pages = markdownIn('docs');
  expect(pages).toContain('docs/guides/webhooks.md');
  expect(pages.filter((page) => !proseOf('README.md').includes(`(${page})`))).toEqual([]);
});

it('has no relative link to a file or heading that does not exist', () => {
  const pages = [
    ...readdirSync('.').filter((name) => name.endsWith('.md')),
    ...['docs', 'examples', 'test'].flatMap(markdownIn),
  ];
  const broken = pages.flatMap((page) =>
    [...proseOf(page).matchAll(/\]\((?!https?:)([^)#]*)#?([^)]*)\)/g)].flatMap(
      ([link, file, anchor]) => {
        const target = file ? join(dirname(page), file) : page;
        const found = existsSync(target) && (!anchor || anchorsOf(target).includes(anchor));
        return found ? [] : `${page}: ${link}`;
      },
    ),
  );
  expect(broken).toEqual([]);
});
