const CHANNEL = 'foyer-storage'

let speaker: BroadcastChannel | undefined

/** Tells every open page, this one too, that the phone's storage has changed. */
export function announceChange(): void {
  ;(speaker ??= new BroadcastChannel(CHANNEL)).postMessage(null)
}

export function onChange(listener: () => void): void {
  new BroadcastChannel(CHANNEL).addEventListener('message', listener)
}
