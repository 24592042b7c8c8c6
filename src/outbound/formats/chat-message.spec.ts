import { describe, expect, it } from '@jest/globals';
import fc from 'fast-check';
import { bodyIn, ownMessage, publishedMessage } from '../../../test/outbound/formats/messages.js';
import { catalogue } from '../../events/catalogue/catalogue.js';
import { chatMessage, fit } from './chat-message.js';

const { task } = catalogue.get('task.created').example;
const titled = (title) => ownMessage('task.deleted', { task: { ...task, title } });
const FAMILY = '👩‍👩‍👧‍👦';

describe('chatMessage', () => {
  it('says who did what to which task', () => {
    const message = ownMessage('task.transitioned', undefined, { actor: { name: 'Ada' } });

    expect(chatMessage(message)).toEqual({
      headline: 'Task transitioned by Ada: WEB-12 Nightly build fails on arm64',
      details: ['status: backlog → todo'],
    });
  });

  it('shows what is new, without ids and times', () => {
    expect(chatMessage(ownMessage('task.created')).details).toEqual([
      'description: The linker runs out of memory.',
      'priority: high',
      'tags: ci',
    ]);
    expect(chatMessage(ownMessage('comment.created')).details).toEqual([
      'comment.body: @release-bot please run it again',
    ]);
  });

  it('lists the fields of a published event', () => {
    const data = '{"id":18446744073709551615,"customer":{"name":"Zoë"},"note":null}';

    expect(chatMessage(publishedMessage('invoice.past_due', data))).toEqual({
      headline: 'Invoice past due',
      details: ['id: 18446744073709551615', 'customer.name: Zoë'],
    });
  });
});

describe('fit', () => {
  it('keeps the most whole characters and escapes that fit', () => {
    const character = fc.constantFrom('a', '<', '😀', 'e\u0301', '🇫🇷', FAMILY);
    const escape = (text) => text.replaceAll('<', '&lt;');
    const property = fc.property(
      fc.array(character),
      fc.integer({ min: 1, max: 40 }),
      (all, max) => {
        const cuts = all.map((_, end) => `${escape(all.slice(0, end).join(''))}…`);
        const longest = [...cuts, escape(all.join(''))].findLast((cut) => cut.length <= max);

        expect(fit(all.join(''), max, escape)).toBe(longest);
      },
    );
    fc.assert(property, { seed: 4, numRuns: 500 });
  });
});

describe('slack and discord', () => {
  it('Slack pings nobody and hides no link', () => {
    const body = bodyIn('slack', titled('<!channel> <@U1> <https://example.com|ok> &lt;'));

    expect(body.text).toBe(
      'Task deleted: WEB-12 &lt;!channel&gt; &lt;@U1&gt; &lt;https://example.com|ok&gt; &amp;lt;',
    );
    expect(body.mrkdwn).toBe(false);
  });

  it('Discord pings nobody, shows Markdown as typed and leaves a plain URL whole', () => {
    const body = bodyIn('discord', titled('@everyone **[a](https://example.com/a_b)** <@1> \\'));

    expect(body.allowed_mentions).toEqual({ parse: [] });
    expect(body.content).toBe(
      '**Task deleted: WEB-12 @everyone \\*\\*\\[a\\](https://example.com/a_b)\\*\\* \\<@1\\> \\\\**',
    );
  });

  it.each([
    'https://example.com/~ada/a_b',
    'https://en.wikipedia.org/wiki/Go_(board_game)_rules',
    'https://example.com/@a_b/x,y_z?ids[]=1&q=a|b*c#top_1',
    'https://example.com/café_au_lait',
  ])('Discord gets %s without a backslash', (url) => {
    expect(bodyIn('discord', titled(`see ${url} _now_`)).content).toContain(`${url} \\_now\\_`);
  });

  it('Discord gets no markup that hides in a URL', () => {
    expect(bodyIn('discord', titled('https://a.test/**[x](https://b.test)<@1>')).content).toContain(
      String.raw`https://a.test/\*\*\[x\](https://b.test)\<@1\>`,
    );
  });

  it.each([
    ['slack', 'text', 4000],
    ['discord', 'content', 2000],
  ])('%s stays within its limit', (format, field, limit) => {
    for (const filler of ['<', '*', FAMILY, '\ud83d', `a${'\u0301'.repeat(50)}`]) {
      const data = Object.fromEntries([...Array(50).keys()].map((n) => [n, filler.repeat(500)]));
      const text = bodyIn(format, publishedMessage('a.b', JSON.stringify(data)))[field];

      expect(text.length).toBeLessThanOrEqual(limit);
      expect(text.length).toBeGreaterThan(limit - 60);
      expect(text.isWellFormed()).toBe(true);
    }
  });
});
