import type { Place } from './bursts'

const TEXT_TYPES = ['textarea', 'text', 'search', 'email', 'tel', 'url', 'number', 'password']

/** Where keys go at present, and how to take back what they then do there. */
export function focusedPlace(): Place & { restore?: () => void } {
  const field = document.activeElement
  if (field instanceof HTMLSelectElement) return { kind: 'page', restore: valueKeeper(field, 'change') }
  if (!(field instanceof HTMLInputElement || field instanceof HTMLTextAreaElement)) return { kind: 'page' }

  const { type, inputMode, maxLength, selectionStart, selectionEnd } = field
  const restoreValue = valueKeeper(field, 'input')
  const restore = () => {
    restoreValue()
    if (selectionStart !== null) field.setSelectionRange(selectionStart, selectionEnd)
  }
  if (!TEXT_TYPES.includes(type)) return { kind: 'page', restore }
  if (inputMode === 'numeric' && maxLength > 0) return { kind: 'pin', length: maxLength, restore }
  return { kind: type === 'search' ? 'search' : 'text', restore }
}

function valueKeeper(field: HTMLElement & { value: string }, event: string): () => void {
  const { value } = field
  return () => {
    if (field.value === value) return
    field.value = value
    field.dispatchEvent(new Event(event, { bubbles: true }))
  }
}
