/** Beats of a pitch in hertz and a length in milliseconds. The phone vibrates in the same rhythm. */
export type Signal = readonly (readonly [hertz: number, ms: number])[]

const GAP_MS = 50

let audio: AudioContext | undefined

/** Browsers allow sound only after a tap, so call this from one. */
export function unlockSound(): void {
  void (audio ??= new AudioContext()).resume()
}

export function playSignal(signal: Signal): void {
  navigator.vibrate?.(signal.flatMap(([, ms]) => [ms, GAP_MS]))
  // While it is suspended, beeps would pile up and all sound at the next tap.
  if (audio?.state !== 'running') return
  let start = audio.currentTime
  for (const [frequency, ms] of signal) {
    const tone = new OscillatorNode(audio, { frequency, type: frequency < 500 ? 'square' : 'triangle' })
    const volume = new GainNode(audio, { gain: 0.3 })
    const end = start + ms / 1000
    // Cutting a wave off clicks.
    volume.gain.setTargetAtTime(0, end - 0.02, 0.005)
    tone.connect(volume).connect(audio.destination)
    tone.onended = () => volume.disconnect()
    tone.start(start)
    tone.stop(end)
    start = end + GAP_MS / 1000
  }
}
