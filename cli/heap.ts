import { PerformanceObserver } from 'node:perf_hooks'
import { getHeapSpaceStatistics, setFlagsFromString } from 'node:v8'

// The space for new objects doubles until it has passed this.
const YOUNG_BYTES = 24 * 2 ** 20

/** V8 sizes its heap by the machine, and on a large one would take several times what the server needs. */
export function keepHeapSmall(): void {
  setFlagsFromString('--heap-growing-percent=40')
  // `--max-semi-space-size` is read only when Node starts, but this one before each growth.
  let factor: number | undefined
  new PerformanceObserver(() => {
    const young = getHeapSpaceStatistics().find(space => space.space_name === 'new_space')
    const wanted = (young?.space_size ?? 0) < YOUNG_BYTES ? 2 : 1
    if (wanted !== factor) setFlagsFromString(`--semi-space-growth-factor=${(factor = wanted)}`)
  }).observe({ type: 'gc' })
}
