/** The first four letters of the name, with a number after them if that key is taken. */
export function keyFromName(name: string, taken: ReadonlySet<string>): string {
  const plain = name
    .normalize('NFKD')
    .toUpperCase()
    .replace(/[^A-Z\d]/g, '');
  const stem = /[A-Z].{0,3}/.exec(plain)?.[0] ?? 'PROJ';
  let key = stem;
  for (let number = 2; taken.has(key); number++) key = `${stem}${number}`;
  return key;
}
