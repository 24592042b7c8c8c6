import { afterEach, describe } from '@jest/globals';
import { FEWER_SWEEPS, useHub } from '../../support/hub.js';
import { bodyTests } from './bodies.js';
import { managementTests } from './management.js';
import { processTests } from './processes.js';
import { providerTests } from './providers.js';

// One file, so that the application and the providers' libraries are loaded once.
const hub = useHub({ env: FEWER_SWEEPS });
afterEach(() => hub.clock.rewind());

describe('providers', () => providerTests(hub));
describe('bodies and passthrough', () => bodyTests(hub));
describe('managing a source', () => managementTests(hub));
describe('across processes', () => processTests(hub));
