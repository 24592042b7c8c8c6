import { register } from 'node:module';
import { pathToFileURL } from 'node:url';
import { expect } from 'expect';
import Runtime from 'jest-runtime';

let files = 0;

/**
 * Has Node import each test file, so that a worker loads src/ and its packages once. Jest's own
 * runtime loads them again for every file, which takes seconds. The modules in test/ are still new
 * for each file: see module-hooks.js.
 */
export default class NativeRuntime extends Runtime {
  #needsJestModules;
  #env = { ...process.env };

  constructor(...args) {
    super(...args);
    const { collectCoverage, watch, watchAll } = args.at(-1);
    this.#needsJestModules = collectCoverage || watch || watchAll;
  }

  async unstable_importModule(path) {
    if (this.#needsJestModules) return super.unstable_importModule(path);
    if (files++ === 0) {
      process.setSourceMapsEnabled(true);
      register('./module-hooks.js', import.meta.url);
    }
    // Jest's stack traces know only the source maps of files that it compiled.
    Error.prepareStackTrace = undefined;

    // Jest's `expect` lives in another realm, where our dates and errors would be plain objects.
    globalThis.jestGlobals = { ...this.requireModuleOrMock(path, '@jest/globals'), expect };
    globalThis.jestGlobals.afterEach(checkAssertionCount);
    await import(`${pathToFileURL(path)}?file=${files}`);
  }

  teardown() {
    super.teardown();
    for (const name of Object.keys(process.env)) if (!(name in this.#env)) delete process.env[name];
    Object.assign(process.env, this.#env);
  }
}

/** Enforces `expect.assertions`, which Jest does only for its own `expect`. */
function checkAssertionCount() {
  const [failure] = expect.extractExpectedAssertionsErrors();
  if (failure) throw failure.error;
}
