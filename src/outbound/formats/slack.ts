import { baseFormat } from './base-format.js';
import { chatMessage, fit } from './chat-message.js';
import type { Format } from './format.js';

/** Slack advises no more than this, and splits or cuts a longer message. */
const MAX_TEXT_LENGTH = 4000;
const HOSTS = ['hooks.slack.com', 'hooks.slack-gov.com'];

/** A Slack incoming webhook. */
export const slack: Format = {
  ...baseFormat,
  render(message) {
    const { headline, details } = chatMessage(message);
    return JSON.stringify({
      text: fit([headline, ...details].join('\n'), MAX_TEXT_LENGTH, escape),
      mrkdwn: false,
      unfurl_links: false,
      unfurl_media: false,
    });
  },
  ownsUrl: (url) => HOSTS.includes(url.hostname),
};

/** Every mention and disguised link is written in angle brackets. */
function escape(text: string): string {
  return text.replaceAll('&', '&amp;').replaceAll('<', '&lt;').replaceAll('>', '&gt;');
}
