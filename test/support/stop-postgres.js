import { rm } from 'node:fs/promises';

export default async function stopPostgres() {
  const { folder, server } = globalThis.testPostgres;
  await server.stop();
  await rm(folder, { recursive: true, force: true });
}
