import { messageOf } from '#shared/problem'

/** Something that a button starts: one run at a time, with its failure in words. */
export function useTask<Args extends unknown[]>(work: (...args: Args) => Promise<unknown>) {
  const task = reactive({
    busy: false,
    error: undefined as string | undefined,
    async run(...args: Args): Promise<void> {
      if (task.busy) return
      task.busy = true
      task.error = undefined
      await work(...args).catch((error: unknown) => (task.error = messageOf(error)))
      task.busy = false
    },
  })
  return task
}
