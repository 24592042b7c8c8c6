import { describe } from '@jest/globals';
import { useHub } from '../../support/hub.js';
import { chatServices } from './conformance/chat-services.js';
import { exampleReceivers } from './conformance/example-receivers.js';
import { openpr } from './conformance/openpr.js';
import { openspawn } from './conformance/openspawn.js';
import { opentrain } from './conformance/opentrain.js';
import { plane } from './conformance/plane.js';
import { useStoppedClock } from './deliveries.js';

// They share one hub, which takes seconds to load. Opengram needs its own: see test/outbound/facades.
const hub = useHub();
useStoppedClock(hub);

describe('OpenSpawn', () => openspawn(hub));
describe('OpenPR', () => openpr(hub));
describe('Plane', () => plane(hub));
describe('OpenTrain', () => opentrain(hub));
describe('Slack and Discord', () => chatServices(hub));
describe('the example receivers', () => exampleReceivers(hub));
