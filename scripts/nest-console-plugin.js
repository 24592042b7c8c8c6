// Makes `nest build` and `nest start` bundle the console too. A compiler plugin is the only step
// that Nest lets a project add, and nest-cli.json gives its path from node_modules/.
import { buildConsole } from './dist.js';

export function after() {
  buildConsole();
  return () => (sourceFile) => sourceFile;
}
