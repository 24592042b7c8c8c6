// A throwaway Hookwright with a day of traffic and a story to follow. All of it goes through the
// public API, to real receivers on this machine.
import { Shutdown } from '../../dist/cli/shutdown.js';
import { StartupError } from '../../dist/platform/config/startup-error.js';
import { raiseAlerts } from './alerts.js';
import { signIn } from './api.js';
import { startInstance } from './instance.js';
import { startReceivers } from './receivers.js';
import { tellStory } from './story.js';
import { fillBoard, holdVotes } from './teamwork.js';
import { addTenants, portalLink } from './tenants.js';
import { keepPublishing, playLastDay } from './traffic.js';
import { setUpWorkspace } from './workspace.js';

const shutdown = new Shutdown();
try {
  console.log('Starting a throwaway Hookwright…');
  const { url, admin, clock } = await startInstance(shutdown);
  const receivers = await startReceivers(shutdown);
  const api = await signIn(url, admin);
  const demo = { url, api, clock, receivers, ...(await setUpWorkspace(api, receivers)) };
  await addTenants(demo);

  console.log('Playing the last 24 hours on a fast clock…');
  await raiseAlerts(demo);
  await fillBoard(demo);
  await playLastDay(demo);
  await holdVotes(demo);
  const deliveryId = await tellStory(demo);
  keepPublishing(demo, shutdown);

  console.log(`
  Console   ${url}/
  Email     ${admin.email}
  Password  ${admin.password}
  The retry ${url}/deliveries/${deliveryId}
  A customer's portal
            ${await portalLink(demo)}

Press Ctrl-C to stop. Nothing is kept.`);
  await shutdown.requested;
} catch (error) {
  console.error(error instanceof StartupError ? error.message : error);
  process.exitCode = 1;
} finally {
  await shutdown.runCleanups();
}
