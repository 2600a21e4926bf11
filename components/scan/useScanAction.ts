import { useClipboard } from '@vueuse/core'
import { parseContact, toVCard } from '#shared/codes/contact'
import { t } from '#shared/i18n'
import { useLeadWriter } from '~/components/leads/useLeads'
import { usePairing } from '~/components/pairing/usePairing'
import { useFileSaver } from '~/composables/useFileSaver'
import { useTask } from '~/composables/useTask'
import { useScanStore, type TapAction } from '~/stores/scan'

/** What the tap on a scan's result does. `doneLabel` is set by actions that stay on the screen. */
export function useScanAction(action: TapAction) {
  const scan = useScanStore()
  const leads = useLeadWriter()
  const pairing = usePairing()
  const files = useFileSaver()
  const clipboard = useClipboard({ legacy: true })
  const doneLabel = ref<string>()

  async function leaveFor(path: string): Promise<void> {
    await navigateTo(path)
    scan.dismiss()
  }

  const task = useTask(async (): Promise<unknown> => {
    switch (action.type) {
      case 'capture_lead':
        await leads.capture(action.code)
        return leaveFor(`/exhibitor/${action.exhibitorId}/notes?guest_code=${encodeURIComponent(action.code)}`)
      case 'new_lead':
        return leaveFor(
          `/exhibitor/${action.exhibitorId}/new-lead#${encodeURIComponent(new URLSearchParams({ ...action.contact }).toString())}`,
        )
      case 'open_page':
        return leaveFor(action.path)
      case 'open_tab':
        window.open(action.url, '_blank', 'noopener,noreferrer')
        return scan.dismiss()
      case 'pair':
        await pairing.pair(action.secret)
        return scan.dismiss()
      case 'save_contact': {
        const card = new File([toVCard(action.text)], `${parseContact(action.text).name || 'contact'}.vcf`, {
          type: 'text/vcard',
        })
        return (doneLabel.value = (await files.save(card)) ? t('common.saved') : undefined)
      }
      case 'copy':
        await clipboard.copy(action.text)
        return (doneLabel.value = t('scan.copied'))
      case 'explain':
        return undefined
    }
  })

  return { task, doneLabel }
}
