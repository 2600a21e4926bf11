import { Bursts, type Burst } from './bursts'
import { focusedPlace } from './focus'
import { KeyClock } from './key-clock'
import type { Settings } from './settings'
import { strokeOfKey, strokeOfText, type Stroke } from './strokes'

const BACKLOG_MS = 20
const EDITING_KEYS = /^(Backspace|Delete|Arrow.+)$/

/** Hears a keyboard scanner anywhere on the page, and undoes what its keys did there. Returns how to stop. */
export function listenToKeyboard(settings: () => Settings, onBurst: (burst: Burst) => void): () => void {
  const bursts = new Bursts(settings, focusedPlace, (burst, place) => {
    place.restore?.()
    onBurst(burst)
  })
  const clock = new KeyClock()
  const stopped = new AbortController()
  let timer: ReturnType<typeof setTimeout> | undefined
  /** The key that is down, where it was counted: the text that it inserts must not count again. */
  let held: { isSwallowed: boolean } | undefined

  let focused = document.activeElement

  function on<K extends keyof WindowEventMap>(type: K, listener: (event: WindowEventMap[K]) => void): void {
    addEventListener(type, listener, { capture: true, signal: stopped.signal })
  }

  function add(stroke: Stroke): boolean {
    // A scanner does not move from one field to the next.
    if (focused !== document.activeElement && focused?.matches('input, textarea') && focused.isConnected) bursts.end()
    focused = document.activeElement
    clearTimeout(timer)
    // After a long task, keys may be waiting behind the timer. The second wait lets them in.
    timer = setTimeout(() => (timer = setTimeout(() => bursts.end(), BACKLOG_MS)), bursts.pauseMs)
    return bursts.add({ ...stroke, ...clock.timeOf(stroke.at) })
  }

  function addText(text: string, event: Event): void {
    const code = text.replace(/(^|[^\r\n\t])[\r\n\t]+$/, '$1')
    if (code) add(strokeOfText(code, event.timeStamp))
    if (code !== text && add(strokeOfText('\n', event.timeStamp))) swallow(event)
  }

  on('keydown', event => {
    // Chrome's autofill sends key events that have no key.
    if (!event.key) return
    const stroke = strokeOfKey(event)
    if (event.repeat ? stroke : !stroke && EDITING_KEYS.test(event.key)) bursts.drop()
    held = stroke && { isSwallowed: !event.repeat && add(stroke) }
    if (held?.isSwallowed) swallow(event)
  })
  on('keyup', event => {
    // Firefox presses a button when Space comes up, whatever became of its going down.
    if (held?.isSwallowed) swallow(event)
    held = undefined
  })
  // Android's scanners insert text as an input method does, with key code 229 or no key at all.
  on('beforeinput', event => {
    if (held) return
    if (event.inputType === 'insertText') addText(event.data ?? '\n', event)
    else if (event.inputType === 'insertLineBreak') addText('\n', event)
  })
  on('paste', event => {
    const text = event.clipboardData?.getData('text/plain') ?? ''
    bursts.drop()
    // In a field, pasted text is a person's, even with a line break, unless a scanner's Enter follows at once.
    addText(focusedPlace().kind === 'page' ? `${text}\n` : text.trimEnd(), event)
  })

  return () => {
    stopped.abort()
    clock.stop()
    clearTimeout(timer)
  }
}

function swallow(event: Event): void {
  event.preventDefault()
  event.stopPropagation()
}
