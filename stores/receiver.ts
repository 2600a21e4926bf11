import { defineStore } from 'pinia'
import { createAssistant, type Report } from '~/bluetooth/assistant'
import { canReachReceivers } from '~/bluetooth/connection'
import type { Target } from '~/bluetooth/tuning'

export interface Choice extends Target {
  name: string
  /** The listening page that it was made on. */
  path: string
}

/** The earbuds or hearing aid that this browser tunes. The connection outlives a page, so that the next broadcast is one tap away. */
export const useReceiverStore = defineStore('receiver', () => {
  const report = shallowRef<Report<Choice>>({ status: { step: 'idle' }, canLeave: false })
  const isReachable = ref(false)
  const checkReach = async () => (isReachable.value = await canReachReceivers())

  return { report, isReachable, checkReach, ...createAssistant<Choice>(next => (report.value = next)) }
})
