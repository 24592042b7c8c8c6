import { expect, it } from '@jest/globals';
import { signingSecretWarnings } from './secret-warnings.js';

it.each([
  ['hunter2\n', ['newline']],
  [' hunter2', ['whitespace']],
  ['C2FVsBQIhrscChlQIMV+b5sSYspob7oD', ['whsec_']],
  ['q83vEjRWeJCrze8SNFZ4kA==\r\n', ['newline', 'whsec_']],
  ['whsec_C2FVsBQIhrscChlQIMV+b5sSYspob7oD', []],
  ['0123456789abcdef0123456789abcdef', []],
  ['my-shared-secret', []],
  [undefined, []],
])('%j warns of %j', (secret, causes) => {
  expect(signingSecretWarnings(secret)).toEqual(causes.map((one) => expect.stringContaining(one)));
});
