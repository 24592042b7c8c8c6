// Installs and builds whatever is missing or stale, so that `npm start` and `npm test` work on a
// fresh clone and after a pull. It costs a moment when there is nothing to do.
import { build, isBuilt } from './dist.js';
import { install, isInstalled } from './node-modules.js';

if (!isInstalled()) install();
if (!isBuilt()) await build();
