interface Recorded {
  id: string;
  replacesId: string | null;
}

/** By id: findings count in the order they were recorded, and a corrected one takes the number of the one it replaces. */
export function numbersOf(findings: Recorded[]): Map<string, number> {
  const numbers = new Map<string, number>();
  let last = 0;
  // Ids ascend with time.
  for (const { id, replacesId } of findings.toSorted((a, b) => (a.id < b.id ? -1 : 1)))
    numbers.set(id, numbers.get(replacesId ?? '') ?? (last += 1));
  return numbers;
}
