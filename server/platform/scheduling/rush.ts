const RUSH_MS = 1000
const RUSH_PARTS = 5

let scannedAt = -Infinity

export function noteRush(): void {
  scannedAt = performance.now()
}

export const isRush = () => performance.now() - scannedAt < RUSH_MS

/** How many items a long job takes at a time: `size`, or a part of it while scans are coming in. */
export function stepOf(size: number): number {
  return isRush() ? Math.ceil(size / RUSH_PARTS) : size
}
