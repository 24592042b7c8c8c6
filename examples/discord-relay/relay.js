import { Client, Events, GatewayIntentBits } from 'discord.js';
import { forward } from './forward.js';

const [token, url, secret, channels] = [
  'DISCORD_BOT_TOKEN',
  'HOOKWRIGHT_URL',
  'HOOKWRIGHT_DISCORD_SECRET',
  'DISCORD_CHANNEL_IDS',
].map((name) => {
  if (!process.env[name]) throw new Error(`${name} is not set`);
  return process.env[name];
});
const channelIds = channels.split(',').map((id) => id.trim());

const { Guilds, GuildMessages, MessageContent } = GatewayIntentBits;
const client = new Client({ intents: [Guilds, GuildMessages, MessageContent] });

client.on(Events.MessageCreate, async (message) => {
  const parentId = message.channel.isThread() ? message.channel.parentId : undefined;
  const isWatched = channelIds.includes(message.channelId) || channelIds.includes(parentId);
  if (!isWatched || message.author.id === client.user.id) return;
  try {
    const { status, answer } = await forward(message, { url, secret });
    console.log(message.id, status, answer.action ?? answer.message, answer.reason ?? '');
  } catch (error) {
    console.error(message.id, 'was not forwarded:', error.message);
  }
});

await client.login(token);
