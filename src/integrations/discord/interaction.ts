import { createPublicKey, verify } from 'node:crypto';
import type { IncomingHttpHeaders } from 'node:http';
import { z } from 'zod';
import { BOARD_LIMITS } from '../../board/board-limits.js';
import { cutText } from '../../board/cut-text.js';
import { TASK_PRIORITIES } from '../../events/catalogue/board-shapes.js';
import type { Command, CommandRequest } from './command.js';
import { priorityOf } from './priority.js';
import { payloadId } from './snowflake.js';

export const PING = 1;
const APPLICATION_COMMAND = 2;
/** The `parent_id` of any other type of channel is its category. */
const THREAD_TYPES = [10, 11, 12];
/** Far shorter than an interaction's id is remembered, so a captured request never acts again. */
const MAX_AGE_SECONDS = 15 * 60;

const user = z.object({ id: payloadId, username: z.string().nullish() });

/** As much as it takes to find the key. The rest is read once the signature has passed. */
export const channelShape = z.object({
  channel_id: payloadId.nullish(),
  channel: z
    .object({ id: payloadId, type: z.number().nullish(), parent_id: payloadId.nullish() })
    .nullish(),
});

export const interactionShape = channelShape.extend({
  type: z.number(),
  id: payloadId.nullish(),
  /** In a server there is a `member`, and in a direct message a `user`. */
  member: z.object({ user }).nullish(),
  user: user.nullish(),
  data: z
    .object({
      name: z.string().nullish(),
      options: z.array(z.object({ name: z.string(), value: z.unknown().optional() })).nullish(),
    })
    .nullish(),
});
type Interaction = z.output<typeof interactionShape>;

/** Gives a test of whether a public key signed the request, unless no key could pass it. */
export function signatureCheck(headers: IncomingHttpHeaders, body: Buffer, now: Date) {
  const signature = String(headers['x-signature-ed25519']);
  const timestamp = String(headers['x-signature-timestamp']);
  const isRecent = Math.abs(now.getTime() / 1000 - Number(timestamp)) <= MAX_AGE_SECONDS;
  if (!isRecent || !/^[\da-f]{128}$/i.test(signature)) return undefined;

  const signed = Buffer.concat([Buffer.from(timestamp), body]);
  return (publicKey: string): boolean => {
    const x = Buffer.from(publicKey, 'hex').toString('base64url');
    const key = createPublicKey({ format: 'jwk', key: { kty: 'OKP', crv: 'Ed25519', x } });
    return verify(null, signed, key, Buffer.from(signature, 'hex'));
  };
}

/** The interaction's channel and then, for a thread, the channel that it belongs to. */
export function channelsOf(place: z.output<typeof channelShape>): string[] {
  const { type, parent_id } = place.channel ?? {};
  const isThread = parent_id && THREAD_TYPES.includes(type ?? 0);
  return isThread ? [channelOf(place), parent_id] : [channelOf(place)];
}

function channelOf({ channel, channel_id }: z.output<typeof channelShape>): string {
  return channel_id ?? channel?.id ?? '';
}

/** What a slash command asks for, or the reason that it cannot be done. */
export function commandRequestOf(interaction: Interaction): CommandRequest | string {
  const { type, id, data } = interaction;
  const author = interaction.member?.user ?? interaction.user;
  if (type !== APPLICATION_COMMAND || !id || !author || !data) return 'This is not a slash command';
  const command = commandOf(data);
  if (typeof command === 'string') return command;
  const authorName = author.username ? cutText(author.username, 255) : null;
  const origin = { id, channelId: channelOf(interaction), authorId: author.id, authorName };
  return { command, origin, isBot: false };
}

function commandOf({ name, options }: NonNullable<Interaction['data']>): Command | string {
  const option = (wanted: string | undefined, max: number = BOARD_LIMITS.title) => {
    const value = options?.find((one) => one.name === wanted)?.value;
    return typeof value === 'string' ? cutText(value.trim(), max) : '';
  };
  if (name === 'done') {
    const hint = option(options?.[0]?.name);
    return hint ? { action: 'complete', hints: [hint] } : 'Say which task is done';
  }
  if (name !== 'task') return 'The commands are /task and /done';

  const title = option('title');
  if (!title) return 'A task needs a title';
  const description = option('description', BOARD_LIMITS.description) || null;
  const chosen = TASK_PRIORITIES.find((priority) => priority === option('priority'));
  return { action: 'create', title, description, priority: chosen ?? priorityOf(title) };
}
