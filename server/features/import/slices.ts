import { stepSize, yieldToScans } from '#server/platform/scheduling/yield-to-scans'

/** The items in slices, yielding to scans after each. */
export async function* inSlices<T>(items: readonly T[], size = 2000): AsyncGenerator<T[]> {
  for (let start = 0; start < items.length;) {
    yield items.slice(start, (start += stepSize(size)))
    await yieldToScans()
  }
}

export async function forEachInSlices<T>(items: readonly T[], visit: (item: T) => void): Promise<void> {
  for await (const slice of inSlices(items)) slice.forEach(visit)
}

export async function groupInSlices<T>(items: T[], keyOf: (item: T) => string): Promise<Map<string, T[]>> {
  const groups = new Map<string, T[]>()
  await forEachInSlices(items, item => addTo(groups, keyOf(item), item))
  return groups
}

export function addTo<T>(groups: Map<string, T[]>, key: string, item: T): void {
  if (!groups.get(key)?.push(item)) groups.set(key, [item])
}
