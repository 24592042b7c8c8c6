// What a test file gets from `@jest/globals`: see runtime.js.
export const { afterAll, afterEach, beforeAll, beforeEach, describe, expect, it, jest, test } =
  globalThis.jestGlobals;
