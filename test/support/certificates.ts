import { fileURLToPath } from 'node:url';

const pathOf = (name) =>
  fileURLToPath(new URL(`../platform/egress/certificates/${name}`, import.meta.url));

/** The paths of a certificate for `hooks.test` and 127.0.0.1, its key and its authority. */
export const TEST_CERTIFICATES = {
  cert: pathOf('test-server.pem'),
  key: pathOf('test-server-key.pem'),
  ca: pathOf('test-ca.pem'),
};
