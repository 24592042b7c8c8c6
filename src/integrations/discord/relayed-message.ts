import { z } from 'zod';
import { cutText } from '../../board/cut-text.js';
import type { CommandRequest } from './command.js';
import { parseMessage } from './parse-message.js';
import { payloadId } from './snowflake.js';

/** A message, a reply, and the responses to the two kinds of command. Discord writes the rest. */
const WRITTEN_BY_AUTHOR = [0, 19, 20, 23];

const text = z.string().nullish();
const embed = z.object({
  title: text,
  description: text,
  fields: z.array(z.object({ name: text, value: text })).nullish(),
});

/** A relay may use the optional names for data of its own, which is then ignored. */
export const messageShape = z.object({
  id: payloadId,
  channel_id: payloadId,
  /** The channel that a thread belongs to. */
  parent_id: payloadId.nullish().catch(null),
  author: z.object({ id: payloadId, username: text, bot: z.boolean().nullish() }),
  content: text,
  type: z.number().nullish().catch(null),
  system: z.boolean().nullish().catch(null),
  embeds: z.array(embed).nullish().catch(null),
});

type RelayedMessage = z.output<typeof messageShape>;

/** What a message asks for, or the reason that it asks for nothing. */
export function commandRequestOf(message: RelayedMessage): CommandRequest | string {
  const { id, channel_id, author, type, system } = message;
  // The notice of a new thread repeats the text of the message that started it.
  if (system || !WRITTEN_BY_AUTHOR.includes(type ?? 0)) return 'The message is a system notice';

  const texts = textsOf(message).filter((one) => one.trim() !== '');
  if (texts.length === 0) {
    return "The message has no text. If it should, turn on the relay's Message Content Intent";
  }
  const command = texts.map(parseMessage).find(Boolean);
  if (!command) return 'The message matches no pattern';

  const authorName = author.username ? cutText(author.username, 255) : null;
  const origin = { id, channelId: channel_id, authorId: author.id, authorName };
  return { command, origin, isBot: author.bot === true };
}

/** The embeds under a person's text are link previews, which that person did not write. */
function textsOf({ content, embeds, author }: RelayedMessage): string[] {
  if (content?.trim() && !author.bot) return [content];
  const lines = (embeds ?? []).flatMap(({ title, description, fields }) => [
    title,
    description,
    ...(fields ?? []).map(({ name, value }) => [name, value].filter(Boolean).join(': ')),
  ]);
  return [content ?? '', lines.filter(Boolean).join('\n')];
}
