import type { WorkerMessage } from '~/offline/service-worker-messages'

/** Has the service worker store the second decoder for offline. With no worker, whoever imports it fetches it. */
export function fetchSecondReader(): Promise<void> {
  return new Promise((resolve, reject) => {
    const worker = navigator.serviceWorker?.controller
    if (!worker) return resolve()
    const { port1, port2 } = new MessageChannel()
    port1.onmessage = ({ data: isStored }) =>
      isStored ? resolve() : reject(new Error('The second decoder could not be fetched.'))
    worker.postMessage({ type: 'FETCH_SECOND_READER' satisfies WorkerMessage }, [port2])
  })
}
