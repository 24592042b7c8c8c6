import { build, isBuilt } from './dist.js';
import { isInstalled } from './node-modules.js';

// npm also runs this after `npm ci --omit=dev`, which leaves no compiler to build with, and for
// `npm pack`, which must not empty a current dist/ that others are using.
if (process.env.npm_lifecycle_event !== 'prepare' || (isInstalled() && !isBuilt())) await build();
