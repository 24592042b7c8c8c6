import { baseFormat } from './base-format.js';
import { bodyFields } from './body-fields.js';
import { chatMessage, fit } from './chat-message.js';
import type { Format } from './format.js';
import { secondsToMs } from './retry-after.js';

const MAX_CONTENT_LENGTH = 2000;
const MAX_HEADLINE_LENGTH = 600;
const SUPPRESS_EMBEDS = 1 << 2;

const HOST = /^((ptb|canary)\.)?discord(app)?\.com$/;
/** With `/slack` or `/github` after the token, Discord expects those services' bodies instead. */
const PATH = /^\/api\/(v\d+\/)?webhooks\/[^/]+\/[^/]+\/?$/;

/** A plain URL, which a backslash would break, or a character that Markdown gives a meaning. */
const MARKUP = /(https?:\/\/[\w./?=&%#:+-]+)|[\\*_~`|<>[\]#]|^ *-/gm;

/** A Discord channel's webhook. */
export const discord: Format = {
  ...baseFormat,
  render(message) {
    const { headline, details } = chatMessage(message);
    const top = `**${fit(headline, MAX_HEADLINE_LENGTH, escape)}**`;
    const rest = fit(details.join('\n'), MAX_CONTENT_LENGTH - top.length - 1, escape);
    return JSON.stringify({
      content: rest ? `${top}\n${rest}` : top,
      allowed_mentions: { parse: [] },
      flags: SUPPRESS_EMBEDS,
    });
  },
  retryAfterMs(response, now) {
    const seconds = bodyFields(response.body).retry_after;
    return typeof seconds === 'number' && seconds >= 0
      ? secondsToMs(seconds)
      : baseFormat.retryAfterMs(response, now);
  },
  ownsUrl: (url) => HOST.test(url.hostname) && PATH.test(url.pathname),
};

function escape(text: string): string {
  return text.replace(MARKUP, (match, url?: string) => url ?? match.replace(/\S/, '\\$&'));
}
