import { useTimeoutPoll } from '@vueuse/core'
import { messageOf } from '#shared/problem'

/** Data from the server, loaded at once and again every `everyMs`. A failure keeps the last data. */
export function useRemote<T>(load: () => Promise<T>, everyMs?: number) {
  // A slow reply must not overwrite a newer one.
  let latestRequest = 0
  const remote = shallowReactive({
    data: undefined as T | undefined,
    error: undefined as string | undefined,
    async reload(): Promise<void> {
      const request = ++latestRequest
      const outcome = await load().then(
        data => ({ data, error: undefined }),
        (error: unknown) => ({ error: messageOf(error) }),
      )
      if (request === latestRequest) Object.assign(remote, outcome)
    },
    /** Shows what a write has answered. A read that began before the write is then ignored. */
    set(data: T): void {
      latestRequest++
      Object.assign(remote, { data, error: undefined })
    },
  })
  void remote.reload()
  if (everyMs) useTimeoutPoll(() => (document.hidden ? undefined : remote.reload()), everyMs)
  return remote
}
