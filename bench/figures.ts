import { readFileSync } from 'node:fs'

export function quantile(values: number[], share: number): number {
  return values.toSorted((a, b) => a - b)[Math.min(values.length - 1, Math.floor(values.length * share))] ?? Number.NaN
}

export const round = (value: number, digits = 0): number => Number(value.toFixed(digits))

/** Linux's high-water mark of a server's resident memory. */
export function peakMegabytes({ child }: { child: { pid?: number } }): number {
  return round(Number(/VmHWM:\s*(\d+)/.exec(readFileSync(`/proc/${child.pid}/status`, 'utf8'))?.[1]) / 1024)
}

/** The processor time that a server has used so far, on all its threads. Linux counts it in hundredths of a second. */
export function processorMs({ child }: { child: { pid?: number } }): number {
  const [user, system] = readFileSync(`/proc/${child.pid}/stat`, 'utf8')
    .replace(/^.*\) /, '')
    .split(' ')
    .slice(11, 13)
  return (Number(user) + Number(system)) * 10
}
