import { useLocalStorage } from '@vueuse/core'
import pLimit from 'p-limit'
import { defineStore } from 'pinia'
import { directionOf } from '#shared/admission/history'
import { classify, type Code } from '#shared/codes/classify'
import { DEFAULT_FORMATS } from '#shared/codes/formats'
import { route, type Action } from '#shared/codes/route'
import { expectsMore, HeldGroupBadge } from '#shared/door/groups'
import { messageOf } from '#shared/problem'
import { keepsDoor } from '#shared/roles'
import type { Verdict } from '#shared/sync/check-in'
import { localKey } from '~/offline/local-storage'
import { findBadge } from '~/offline/roster'
import type { Read } from '~/scanner/read'
import { useDoorStore } from './door'
import { useKioskStore } from './kiosk'
import { usePhoneStore } from './phone'
import { useReadingsStore } from './readings'

export type TapAction = Exclude<Action, { type: 'check_in' }>

type ScanResult =
  /** `text` is what was read. */
  | { type: 'verdict'; verdict: Verdict; text?: string }
  | { type: 'undone'; verdict: Verdict }
  | { type: 'offer'; code: Code; action: TapAction }
  | { type: 'fault'; message: string }

/** Classifies and routes every read. The result is a door's verdict, or an offer: an action that waits for a tap. */
export const useScanStore = defineStore('scan', () => {
  const phone = usePhoneStore()
  const door = useDoorStore()
  const readings = useReadingsStore()
  const kiosk = useKioskStore()
  const heldBadge = new HeldGroupBadge()
  const result = shallowRef<ScanResult & { key: number }>()
  /** Incremented to make the camera report the code in view again. */
  const round = ref(0)
  const isMuted = useLocalStorage(localKey('muted'), false)
  const formats = computed(() => phone.fair?.formats ?? DEFAULT_FORMATS)
  const queue = pLimit(1)
  let lastKey = 0

  const atDoor = computed(() => keepsDoor(phone.identity?.role))
  /** The user is giving a reason to admit a refused guest. */
  const isOverriding = ref(false)
  /** A door's camera does not stop for a wrong code: the next badge needs no tap. */
  const isFrozen = computed(() => isOverriding.value || (result.value?.type === 'offer' && !atDoor.value))

  /** The badge of a group whose next person may follow. */
  const expectedText = computed(() => {
    const shown = result.value
    const isOpen =
      shown?.type === 'verdict' && expectsMore(shown.verdict) && directionOf(shown.verdict.outcome) === door.direction
    return isOpen ? shown.text : undefined
  })

  /** Runs `work` and shows its result. One at a time, so that each read sees what the one before it stored. */
  function enqueue(work: () => Promise<ScanResult | undefined>): Promise<void> {
    return queue(async () => {
      const next = await work().catch((error: unknown): ScanResult => ({ type: 'fault', message: messageOf(error) }))
      if (!next) return
      result.value = { ...next, key: ++lastKey }
      isOverriding.value = false
    })
  }

  function take(read: Read): Promise<void> {
    return enqueue(() => handle(read))
  }

  /** A scanner sent something that is no code. */
  function fail(message: string): Promise<void> {
    return enqueue(async () => ({ type: 'fault', message }))
  }

  function admitAnyway(refusal: Verdict, reason: string): Promise<void> {
    // A double tap must not admit twice.
    return enqueue(async () =>
      isOverriding.value ? { type: 'verdict', verdict: await door.admitAnyway(refusal, reason) } : undefined,
    )
  }

  /** Lets the next person of a group through, without their badge. */
  function takeNextPerson(): Promise<void> {
    const shown = result.value
    return enqueue(async () => {
      // A tap just as the camera reads the badge again must not count twice.
      if (shown !== result.value || shown?.type !== 'verdict') return undefined
      const { code } = shown.verdict.scan
      return { ...shown, verdict: await door.checkIn(code, await findBadge(code)) }
    })
  }

  function undo(verdict: Verdict): Promise<void> {
    return enqueue(async () => {
      await door.undo(verdict)
      return { type: 'undone', verdict }
    })
  }

  async function handle(read: Read): Promise<ScanResult | undefined> {
    // Staff pull a trigger for each person. A kiosk's scanner may read on by itself.
    if (kiosk.isOn && read.source !== 'camera' && heldBadge.isRepeat(read.text)) return undefined
    const { text, gs1 } = await readings.resolve(read)
    const badge = atDoor.value ? await findBadge(text.trim()) : undefined
    const code = await classifyForEvent(text, gs1, Boolean(badge))
    const action = route(code, phone.identity)
    if (action.type === 'check_in') {
      const verdict = await door.checkIn(action.code, badge)
      heldBadge.note(read.text, verdict)
      return { type: 'verdict', verdict, text: read.text }
    }
    // What is offered must not change under the thumb that is about to confirm it.
    if (read.source === 'camera' && result.value?.type === 'offer') return undefined
    return { type: 'offer', code, action }
  }

  /** Any code on the list is a badge, whatever it looks like. A stand has no roster, and asks its seals and the server. */
  async function classifyForEvent(text: string, gs1: boolean | undefined, known: boolean): Promise<Code> {
    const origins = [location.origin, phone.fair?.publicUrl ?? location.origin]
    const lacksList = phone.identity?.role === 'exhibitor'
    const code = classify(text, { origins, ticketPrefixes: phone.fair?.ticketPrefixes ?? [], known, gs1, lacksList })
    if (!lacksList || code.kind === 'booking' || code.kind === 'invite') return code
    const isListed = (await readings.isKnownLocally(code.text)) || (await readings.isKnownToServer(code.text))
    return isListed ? { kind: 'booking', text: code.text } : code
  }

  function dismiss(): void {
    result.value = undefined
    isOverriding.value = false
  }

  function scanAgain(): void {
    dismiss()
    round.value++
  }

  watch(() => phone.identity?.id, dismiss)

  return {
    result,
    round,
    isMuted,
    formats,
    isFrozen,
    isOverriding,
    expectedText,
    take,
    takeNextPerson,
    fail,
    admitAnyway,
    undo,
    dismiss,
    scanAgain,
  }
})
