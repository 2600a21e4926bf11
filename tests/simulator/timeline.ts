import { setImmediate } from 'node:timers/promises'

const TICK_MS = 200

/** Simulated time. It moves on only when every phone's storage is at rest, so the machine's speed changes nothing. */
export function openTimeline(opening) {
  const queue = []
  const gatherings = new Map()
  let fault

  const timeline = {
    now: opening,

    /** If `work` returns a promise, time stands still until it settles. Returns a function that cancels. */
    after(ms, work) {
      const event = { at: timeline.now + ms, work }
      queue.splice(queue.findLastIndex(({ at }) => at <= event.at) + 1, 0, event)
      return () => (event.work = undefined)
    },

    /** Like `after`, but `work` waits for the next tick and runs at once with all else that is due then. */
    atTickAfter(ms, work) {
      const at = Math.ceil((timeline.now + ms) / TICK_MS) * TICK_MS
      if (gatherings.get(at)?.push(work)) return
      const due = [work]
      gatherings.set(at, due)
      timeline.after(at - timeline.now, () => Promise.all(due.map(each => each())).finally(() => gatherings.delete(at)))
    },

    sleep: ms => new Promise(resolve => timeline.after(ms, () => resolve())),

    /** Goes straight on to `at`. All that was under way, requests too, goes on from there. */
    skipTo(at) {
      const skipped = Math.max(at - timeline.now, 0)
      for (const event of queue) event.at += skipped
      timeline.now += skipped
    },

    /** Does something real, such as a request or a restart, in no simulated time. */
    pauseFor: work => new Promise(resolve => timeline.after(0, async () => resolve(await work()))),

    /** Lets `activity` go on beside others. If it throws, the run ends. */
    start(activity) {
      activity.catch(error => (fault ??= error))
    },

    /** Moves time on until `story` has ended. */
    async play(story) {
      let isOver = false
      timeline.start(story.finally(() => (isOver = true)))
      for (await atRest(); !isOver && !fault;) {
        const { at, work } = queue.shift()
        if (!work) continue
        timeline.now = at
        await work()
        await atRest()
      }
      if (fault) throw fault
    },
  }
  return timeline
}

// fake-indexeddb takes every step in an immediate.
async function atRest() {
  do await setImmediate()
  while (process.getActiveResourcesInfo().includes('Immediate'))
}
