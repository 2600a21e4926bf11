/** What a page may ask of the service worker. */
export type WorkerMessage = 'SKIP_WAITING' | 'CLAIM' | 'FETCH_SECOND_READER'
