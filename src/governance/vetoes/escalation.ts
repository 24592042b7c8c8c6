/** A vote on a veto, among those who were vetoers when it began. */
export interface Escalation {
  reason: string | null;
  vetoerIds: string[];
  overturnIds: string[];
  upholdIds: string[];
}

export function awaitedVetoers({ vetoerIds, overturnIds, upholdIds }: Escalation): string[] {
  return vetoerIds.filter((id) => !overturnIds.includes(id) && !upholdIds.includes(id));
}

/** Two thirds overturn. Undefined while the `awaited` vetoers can still tip it either way. */
export function verdictOf(overturn: number, uphold: number, awaited: number) {
  const suffice = (votes: number) => votes > 0 && 3 * votes >= 2 * (overturn + uphold + awaited);
  if (suffice(overturn)) return 'overturned';
  return suffice(overturn + awaited) ? undefined : 'upheld';
}
