/** Beats of a pitch in hertz and a length in milliseconds. The phone vibrates in the same rhythm. */
export type Signal = readonly (readonly [hertz: number, ms: number])[]

const GAP_MS = 50

let audio: AudioContext | undefined

/** The page's one audio context. It stays suspended until `resumeSound` is allowed. */
export function soundContext(): AudioContext | undefined {
  // An iPhone in Lockdown Mode has no Web Audio.
  if ('AudioContext' in globalThis) audio ??= new AudioContext()
  return audio
}

/** Browsers allow it after a tap, and while the camera runs. Otherwise it does nothing. */
export function resumeSound(): void {
  // iOS rejects during a call.
  soundContext()
    ?.resume()
    .catch(() => undefined)
}

/**
 * An iPhone's silent switch mutes Web Audio unless the page calls it playback, which also pauses other apps' music.
 * WebKit ignores this where the Permissions-Policy forbids the microphone.
 */
export function overrideSilentSwitch(isOverridden: boolean): void {
  const { audioSession } = navigator as Navigator & { audioSession?: { type: string } }
  if (audioSession) audioSession.type = isOverridden ? 'playback' : 'auto'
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
