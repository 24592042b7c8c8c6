// A throwaway Hookwright with a day of traffic and a story to follow. All of it goes through the
// public API, to real receivers on this machine.
import { Lifetime } from '../../dist/cli/lifetime.js';
import { StartupError } from '../../dist/platform/config/startup-error.js';
import { signIn } from './api.js';
import { startInstance } from './instance.js';
import { startReceivers } from './receivers.js';
import { tellStory } from './story.js';
import { fillBoard, holdVotes } from './teamwork.js';
import { keepPublishing, playLastDay } from './traffic.js';
import { setUpWorkspace } from './workspace.js';

const lifetime = new Lifetime();
try {
  console.log('Starting a throwaway Hookwright…');
  const { url, admin, clock } = await startInstance(lifetime);
  const receivers = await startReceivers(lifetime);
  const api = await signIn(url, admin);
  const demo = { url, api, clock, receivers, ...(await setUpWorkspace(api, receivers)) };

  console.log('Playing the last 24 hours on a fast clock…');
  await fillBoard(demo);
  await playLastDay(demo);
  await holdVotes(demo);
  const deliveryId = await tellStory(demo);
  keepPublishing(demo, lifetime);

  console.log(`
  Console   ${url}/
  Email     ${admin.email}
  Password  ${admin.password}
  The retry ${url}/deliveries/${deliveryId}

Press Ctrl-C to stop. Nothing is kept.`);
  await lifetime.stopRequested;
} catch (error) {
  console.error(error instanceof StartupError ? error.message : error);
  process.exitCode = 1;
} finally {
  await lifetime.end();
}
