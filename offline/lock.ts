/** One at a time across the pages and the service worker. Plain HTTP has no locks, and no worker either. */
export function exclusively<T>(name: string, work: () => Promise<T>): Promise<T> {
  return navigator.locks ? navigator.locks.request(`foyer-${name}`, work) : work()
}
