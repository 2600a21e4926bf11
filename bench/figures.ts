import { readFileSync } from 'node:fs'

export function quantile(values: number[], share: number): number {
  return values.toSorted((a, b) => a - b)[Math.min(values.length - 1, Math.floor(values.length * share))] ?? Number.NaN
}

export const round = (value: number, digits = 0): number => Number(value.toFixed(digits))

/** Linux's high-water mark of a server's resident memory. */
export function peakMegabytes({ child }: { child: { pid?: number } }): number {
  return round(Number(/VmHWM:\s*(\d+)/.exec(readFileSync(`/proc/${child.pid}/status`, 'utf8'))?.[1]) / 1024)
}
