import { describe, expect, it } from '@jest/globals';
import { parseMessage } from './parse-message.js';

const STYLES = [
  (marker, rest) => `${marker} ${rest}`,
  (marker, rest) => `${marker.toUpperCase()} ${rest}`,
  (marker, rest) => `${marker.toLowerCase()}${rest}`,
  (marker, rest) => `**${marker} ${rest}**`,
  (marker, rest) => `**${marker}** ${rest}`,
  (marker, rest) => `**${marker.slice(0, -1)}**: **${rest}**`,
  (marker, rest) => `__${marker} ${rest}__`,
  (marker, rest) => `Morning all.\r\n> ${marker} ${rest}\r\nMore to follow`,
];

describe('patterns', () => {
  it.each(['✅ Task:', '✅\uFE0F Task:', 'Created task:', 'Task created:'])(
    '%s creates a task',
    (marker) => {
      for (const style of STYLES) {
        const content = style(marker, 'Renew the domain');
        expect(parseMessage(content)).toEqual({
          action: 'create',
          title: 'Renew the domain',
          description: content,
          priority: 'normal',
        });
      }
    },
  );

  it('Completed: completes one', () => {
    for (const style of STYLES) {
      expect(parseMessage(style('Completed:', 'the domain'))).toEqual({
        action: 'complete',
        hints: ['the domain'],
      });
    }
  });

  it.each([
    '',
    'Task: no tick',
    '✅ Task:',
    '✅ Task:  \nnext line',
    'Not completed: x',
    "Haven't completed: x",
    'Never completed: x',
    'To be completed: x',
    'Partially completed: x',
    "Hasn't yet been completed: x",
    'uncompleted: x',
    'Subtask created: x',
  ])('%j asks for nothing', (content) => {
    expect(parseMessage(content)).toBeUndefined();
  });

  it('a word that only ends like a negation is none', () => {
    expect(parseMessage('Bruno completed: x')).toMatchObject({ action: 'complete' });
  });

  it('the first pattern counts', () => {
    expect(parseMessage('Task created: Show "Completed: 3" in the footer')).toMatchObject({
      title: 'Show "Completed: 3" in the footer',
    });
  });

  it.each([
    ['login page — done', 'login page'],
    ['login page is finished!', 'login page'],
    ['"login page" (complete)', 'login page'],
    ['login page.', 'login page'],
    ['login page ✅', 'login page'],
  ])('the hint %j is also tried bare', (typed, bare) => {
    expect(parseMessage(`Completed: ${typed}`).hints).toEqual([typed, bare]);
  });
});

describe('titles', () => {
  it.each([
    ['Fix the layout — this is critical', 'Fix the layout'],
    ['Fix the layout (high priority)', 'Fix the layout'],
    ['Fix the layout, urgent, ASAP please!', 'Fix the layout'],
    ["Fix the layout. It's not urgent", 'Fix the layout'],
    ['Fix a, b - low priority', 'Fix a, b'],
  ])('%j loses its last clause', (typed, title) => {
    expect(parseMessage(`✅ Task: ${typed}`).title).toBe(title);
  });

  it.each([
    'Fix the critical path',
    'Deploy — critical for the launch',
    'Urgent',
    'Lint src/**/*.ts',
    'Is 2**8 or `**kw` in __init__?',
    '🎉🎉',
  ])('%j stays whole', (title) => {
    expect(parseMessage(`✅ Task: ${title}`).title).toBe(title);
  });

  it('is cut between characters', () => {
    expect(parseMessage(`✅ Task: ${'🎉'.repeat(1995)}`).title).toBe(`${'🎉'.repeat(499)}…`);
  });
});

describe('priority', () => {
  const priorityWith = (words) => parseMessage(`Task created: Renew\n${words}`).priority;

  it.each([
    ['critical', 'urgent'],
    ['urgent', 'urgent'],
    ['asap', 'urgent'],
    ['high priority', 'high'],
    ['high-priority', 'high'],
    ['important', 'high'],
    ['low priority', 'low'],
  ])('%s means %s', (keyword, priority) => {
    for (const form of [
      keyword,
      keyword.toUpperCase(),
      `**${keyword}**`,
      `it is __${keyword}__!`,
    ]) {
      expect(priorityWith(form)).toBe(priority);
    }
    for (const negation of ['not ', 'NOT very ', 'isn’t ', 'non-', 'no longer ', '**not** ']) {
      expect(priorityWith(negation + keyword)).toBe('normal');
    }
  });

  it.each([
    ['unimportant, critically, insurgent, critical_path, urgenté', 'normal'],
    ['below priority', 'normal'],
    ['not urgent or important', 'normal'],
    ['not urgent, but important', 'high'],
    ['No. Urgent', 'urgent'],
    ['do not forget this is urgent', 'urgent'],
    ['low priority for them, critical for us', 'urgent'],
  ])('%j is %s', (words, priority) => {
    expect(priorityWith(words)).toBe(priority);
  });
});

// At this size, quadratic work takes many minutes, and linear work a fraction of a second.
it.each([' ', '*', '** ', '`', '_', 'a', 'not ', ', ', '✅', '\n_a', 'completed ', ' is'])(
  'parses a million characters of %j',
  (piece) => {
    const filler = piece.repeat(1_000_000 / piece.length);
    expect(parseMessage(filler)).toBeUndefined();
    expect(parseMessage(`Task created: x${filler}x urgent`)).toMatchObject({ priority: 'urgent' });
    expect(parseMessage(`Completed: x${filler}x`)).toMatchObject({ action: 'complete' });
  },
);
