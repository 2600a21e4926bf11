import { useInstallStore } from '~/stores/install'
import { usePhoneStore } from '~/stores/phone'
import { useSyncStore } from '~/stores/sync'

export default defineNuxtPlugin(async () => {
  useInstallStore().start()
  await usePhoneStore().refresh()
  useSyncStore().start()
})
