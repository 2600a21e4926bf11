import { createHash } from 'node:crypto'

/** Random numbers that follow from `name` alone. Each user has its own, so that one more throw here moves nothing there. */
export function diceFor(name) {
  let count = 0
  const bytes = () => createHash('sha256').update(`${name} ${count++}`).digest()
  const fraction = () => bytes().readUInt32BE() / 2 ** 32
  const between = (least, most) => least + Math.floor(fraction() * (most - least + 1))
  return {
    bytes,
    between,
    chance: share => fraction() < share,
    pick: list => list[between(0, list.length - 1)],
    /** A key of `weights`, each as often as its value says. */
    weighted(weights) {
      let left = fraction() * Object.values(weights).reduce((sum, weight) => sum + weight)
      return Object.keys(weights).find(key => (left -= weights[key]) < 0)
    },
  }
}
