import { refAutoReset } from '@vueuse/core'
import { defineStore } from 'pinia'

/** A few words of confirmation that outlast a change of page. */
export const useNoticeStore = defineStore('notice', () => {
  const text = refAutoReset('', 3000)
  return { text, show: (words: string) => (text.value = words) }
})
