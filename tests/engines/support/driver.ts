/** All that a journey needs of an engine. Whatever can be built from these is written once, in `phone.ts`. */
export interface Driver {
  /** Resolves when the page has loaded. */
  goto(url: string): Promise<unknown>
  /** Runs a function in the page. Its arguments and its result are JSON. */
  evaluate(script: (...args: never[]) => unknown, ...args: unknown[]): Promise<unknown>
  click(x: number, y: number): Promise<unknown>
  /** Types one character. A line break is Enter. */
  press(key: string): Promise<unknown>
  screenshot(): Promise<Uint8Array>
  /** Starts the app anew, with nothing but what it has stored. */
  restart(url: string): Promise<unknown>
  close(): Promise<unknown>
}

/** `home` is an empty folder for all that the browser writes, and `downloads` lies within it. */
export type Launch = (setup: { home: string; downloads: string; viewport: { width: number; height: number } }) => Promise<Driver>
