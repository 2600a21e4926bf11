import { useLocalStorage } from '@vueuse/core'
import { defineStore } from 'pinia'
import { localKey } from '~/offline/local-storage'
import type { Device, Listener } from '~/scanner/hardware/devices'
import { watchHid } from '~/scanner/hardware/hid'
import { watchSerial } from '~/scanner/hardware/serial'
import { defaultSettings } from '~/scanner/hardware/settings'

type Screen = Omit<Listener, 'onDevices'>

/** This device's hand scanners: their settings, and those that are connected by WebHID or Web Serial. */
export const useHardwareStore = defineStore('hardware', () => {
  const settings = useLocalStorage(localKey('hand-scanner'), defaultSettings(), { mergeDefaults: true, writeDefaults: false })
  const found = shallowReactive({ hid: [] as Device[], serial: [] as Device[] })
  const devices = computed(() => [...found.hid, ...found.serial])
  const screens = new Set<Screen>()
  let watchers: { hid?: ReturnType<typeof watchHid>; serial?: ReturnType<typeof watchSerial> } | undefined

  const listenerFor = (kind: keyof typeof found): Listener => ({
    onRead: read => [...screens].at(-1)?.onRead(read),
    onFault: fault => [...screens].at(-1)?.onFault(fault),
    onDevices: devices => (found[kind] = devices),
  })

  /** Gives the connected scanners' codes to this screen, until the returned function is called. They stay open between screens. */
  function subscribe(screen: Screen): () => void {
    watchers ??= {
      hid: 'hid' in navigator ? watchHid(navigator.hid, listenerFor('hid')) : undefined,
      serial:
        'serial' in navigator ? watchSerial(navigator.serial, () => settings.value.baudRate, listenerFor('serial')) : undefined,
    }
    screens.add(screen)
    return () => screens.delete(screen)
  }

  async function connect(kind: keyof typeof found): Promise<void> {
    await watchers?.[kind]?.choose()
  }

  watch(
    () => settings.value.baudRate,
    () => watchers?.serial?.reopen(),
  )

  return { settings, devices, subscribe, connect }
})
