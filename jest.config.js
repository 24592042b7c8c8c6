import { availableParallelism } from 'node:os';

/** ESM-only packages that CommonJS ones require. Node can load them that way, and Jest cannot. */
const REQUIRED_ESM = ['path-to-regexp', 'cookie', 'content-disposition'].join('|');

const swc = (type) => [
  '@swc/jest',
  {
    jsc: {
      target: 'es2022',
      parser: { syntax: 'typescript', decorators: true },
      transform: { legacyDecorator: true, decoratorMetadata: true, useDefineForClassFields: false },
    },
    module: { type },
  },
];

export default {
  roots: ['src', 'test'],
  testRegex: '\\.(spec|test)\\.ts$',
  extensionsToTreatAsEsm: ['.ts'],
  // These three are for Jest's own loader, which the runtime leaves to `--coverage` and `--watch`.
  moduleNameMapper: { '^(\\.{1,2}/.*)\\.js$': '$1' },
  transform: { '\\.ts$': swc('es6'), '\\.js$': swc('commonjs') },
  transformIgnorePatterns: [`^(?!.*/node_modules/(${REQUIRED_ESM})/).*\\.js$`],
  runtime: './test/support/jest/runtime.js',
  testSequencer: './test/support/jest/sequencer.js',
  globalSetup: './test/support/start-postgres.js',
  globalTeardown: './test/support/stop-postgres.js',
  // Tests spend much of their time waiting, so one worker a core is not too many.
  maxWorkers: Math.min(availableParallelism(), 6),
  // An ES module is never freed, nor is what it refers to.
  workerIdleMemoryLimit: '1500MB',
  // Nor does a heap of that size go within the default half second.
  workerGracefulExitTimeout: 5000,
  testTimeout: 60_000,
};
