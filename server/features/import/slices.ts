import { yieldToScans } from '#server/platform/scheduling/yield-to-scans'
import { stepOf } from '#server/platform/scheduling/rush'

/** The items in slices, with a pause after each in which the server answers its doors. */
export async function* inTurns<T>(items: readonly T[], size = 2000): AsyncGenerator<T[]> {
  for (let start = 0; start < items.length;) {
    yield items.slice(start, (start += stepOf(size)))
    await yieldToScans()
  }
}

export async function eachInTurns<T>(items: readonly T[], visit: (item: T) => void): Promise<void> {
  for await (const slice of inTurns(items)) slice.forEach(visit)
}
