type FetchMessage = 'FETCH_SECOND_READER' | 'FETCH_DESK'

/** What a page may ask of the service worker. */
export type WorkerMessage = 'SKIP_WAITING' | 'CLAIM' | FetchMessage

export const fetchSecondReader = () => storeForOffline('FETCH_SECOND_READER', 'The second decoder could not be fetched.')

export const fetchDesk = () => storeForOffline('FETCH_DESK', 'The desk could not be fetched.')

/** Has the service worker store files that its install leaves out. Without a service worker, their import fetches them. */
function storeForOffline(type: FetchMessage, failure: string): Promise<void> {
  return new Promise((resolve, reject) => {
    const worker = navigator.serviceWorker?.controller
    if (!worker) return resolve()
    // Not comlink: the service worker may be of an older release.
    const { port1, port2 } = new MessageChannel()
    port1.onmessage = ({ data: isStored }) => (isStored ? resolve() : reject(new Error(failure)))
    worker.postMessage({ type }, [port2])
  })
}
