import { t } from '#shared/i18n'
import { listenToKeyboard } from '~/scanner/hardware/keyboard'
import { useHardwareStore } from '~/stores/hardware'
import { useScanStore } from '~/stores/scan'

/** Takes the codes of keyboard, HID and serial scanners while this screen is open. `then` runs once each has its result. */
export function useHandScanners(then?: () => unknown): void {
  const hardware = useHardwareStore()
  const scan = useScanStore()
  onScopeDispose(
    listenToKeyboard(
      () => hardware.settings,
      burst => scan.take({ ...burst, source: 'keyboard' }).then(then),
    ),
  )
  onScopeDispose(
    hardware.subscribe({
      onRead: read => scan.take(read).then(then),
      onFault: fault => scan.fail(t(`handScanner.readFault.${fault}`)).then(then),
    }),
  )
}
