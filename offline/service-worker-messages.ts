/** What a page may ask of the service worker. */
export type WorkerMessage = 'SKIP_WAITING' | 'CLAIM' | 'FETCH_SECOND_READER'

/** Has the service worker store the second decoder for offline use. Without a service worker, its import fetches it. */
export function fetchSecondReader(): Promise<void> {
  return new Promise((resolve, reject) => {
    const worker = navigator.serviceWorker?.controller
    if (!worker) return resolve()
    // Not comlink: the service worker may be of an older release.
    const { port1, port2 } = new MessageChannel()
    port1.onmessage = ({ data: isStored }) =>
      isStored ? resolve() : reject(new Error('The second decoder could not be fetched.'))
    worker.postMessage({ type: 'FETCH_SECOND_READER' satisfies WorkerMessage }, [port2])
  })
}
