import { build } from './dist.js';
import { isInstalled } from './node-modules.js';

// npm also runs this after `npm ci --omit=dev`, which leaves no compiler to build with.
if (process.env.npm_lifecycle_event !== 'prepare' || isInstalled()) await build();
