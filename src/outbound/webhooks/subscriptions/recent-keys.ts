const SLOTS = 4096;

/** Remembers roughly the last few thousand keys, as hashes that the garbage collector never sees. */
export class RecentKeys {
  private readonly hashes = new Int32Array(SLOTS);

  /** Says whether the key was there already. */
  add(key: string): boolean {
    const hash = fnv1a(key);
    const slot = (hash ^ (hash >>> 16)) & (SLOTS - 1);
    const wasThere = this.hashes[slot] === hash;
    this.hashes[slot] = hash;
    return wasThere;
  }
}

function fnv1a(text: string): number {
  let hash = 0x811c9dc5;
  for (let at = 0; at < text.length; at++) hash = Math.imul(hash ^ text.charCodeAt(at), 0x01000193);
  return hash;
}
