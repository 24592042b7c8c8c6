const NEW_KEY = 'the next secret key for the fault suite, and for nothing else';

/** The three steps of docs/operating/key-rotation.md. */
export const keyRotation = {
  id: 'key-rotation',
  title: 'Rotation of the secret key',
  isSlow: true,
  async inject(round) {
    const { topology, client, ledger, form } = round;
    const early = ledger.open(2, { key: 'before the rotation' });
    await client.publish(early);

    topology.keys = { current: NEW_KEY, previous: topology.keys.current };
    await restart(round, 2);

    const { exitCode, output } = await topology.command('rotate-key');
    const resealed = Number(/encrypted with the new key: (\d+)/.exec(output)?.[1]);
    if (exitCode !== 0 || !resealed) throw new Error(`The rotation failed: ${output}`);
    round.notes.push(`${resealed.toLocaleString('en')} secrets encrypted again`);

    topology.keys = { current: NEW_KEY };
    await restart(round, form.restartsOfEachRole);
    const { replayed } = await client.send(
      topology.apis.at(-1).origin,
      early,
      client.bodyOf(early),
    );
    round.expect(replayed, 'an Idempotency-Key from before the rotation was not recognized');
  },
};

/** Replaces so many of the api processes, and as many workers. */
async function restart(round, count) {
  const { topology } = round;
  await topology.addProcesses(count);
  const replaced = [...topology.apis.splice(0, count), ...topology.workers.splice(0, count)];
  const exitCodes = await Promise.all(replaced.map((one) => one.end('SIGTERM')));
  const allStopped = exitCodes.every((code) => code === 0);
  round.expect(allStopped, `the processes exited with ${exitCodes.join(', ')}`);
}
