import { afterEach, expect, it, vi } from 'vitest'
import { letOthersConnect, noteConnection, noteScan, yieldToScans } from '../../server/platform/scheduling/yield-to-scans'

afterEach(() => vi.restoreAllMocks())

/** Runs `work` on a clock that it moves itself, and gives it the number of the event loop's turn. */
async function counting(work, inEachTurn = () => {}) {
  const state = { now: performance.now(), turn: 0, isOver: false }
  vi.spyOn(performance, 'now').mockImplementation(() => state.now)
  const count = () => {
    if (state.isOver) return
    state.turn++
    inEachTurn(state)
    setImmediate(count)
  }
  setImmediate(count)
  await work(state).finally(() => (state.isOver = true))
}

async function stepsOf(jobs, stepMs) {
  const steps = []
  await counting(async state => {
    const job = async name => {
      for (let step = 0; step < 2; step++) {
        await yieldToScans()
        steps.push({ name, turn: state.turn })
        state.now += stepMs
      }
    }
    await Promise.all(jobs.map(job))
  })
  return { order: steps.map(({ name }) => name).join(''), turns: new Set(steps.map(({ turn }) => turn)).size }
}

it('gives each long step a turn of its own, and the jobs their steps in order', async () => {
  expect(await stepsOf(['a', 'b', 'c'], 10)).toEqual({ order: 'abcabc', turns: 6 })
})

it('lets short steps share a turn', async () => {
  expect(await stepsOf(['a', 'b', 'c'], 0.1)).toEqual({ order: 'abcabc', turns: 2 })
})

it.each([
  ['a commit', letOthersConnect],
  ['a long job', () => yieldToScans().then(yieldToScans)],
])('holds %s back while phones connect, but not for ever', async (_, wait) => {
  const connect = state => {
    noteConnection()
    state.now++
  }
  await counting(async state => {
    await wait()
    expect(state.turn).toBeGreaterThan(10)
  }, connect)
})

it('leaves every other turn to the doors while scans come in', async () => {
  const turns = []
  await counting(async state => {
    noteScan()
    while (turns.length < 3) turns.push(await yieldToScans().then(() => state.turn))
  })
  expect(turns.map(turn => turn - turns[0])).toEqual([0, 2, 4])
})
