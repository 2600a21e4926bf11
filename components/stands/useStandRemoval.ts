import type { StandRow } from '#shared/api/desk-tables'
import { t } from '#shared/i18n'
import { useDesk } from '~/components/desk/useDesk'
import { usePhoneStore } from '~/stores/phone'

const TIMEOUT_MS = 120_000

/** The question before stands are deleted, which names all that goes with them, and the request for one. */
export function useStandRemoval() {
  const phone = usePhoneStore()
  const { params } = useDesk()

  function questionFor(stands: StandRow[]) {
    const sum = (figure: 'leads' | 'phones' | 'unsent') => stands.reduce((total, stand) => total + stand[figure], 0)
    const [leads, phones, unsent] = [sum('leads'), sum('phones'), sum('unsent')]
    const warnings = [
      leads > 0 ? t('stands.remove.leads', { count: leads }) : t('stands.remove.noLeads'),
      phones > 0 && t('stands.remove.phones', { count: phones }),
      unsent > 0 && t('stands.remove.unsent', { count: unsent }),
      t('stands.remove.printed'),
    ]
    const [only] = stands.length === 1 ? stands : []
    return {
      title: only ? t('stands.remove.one', { name: only.name }) : t('stands.remove.many', { count: stands.length }),
      text: warnings.filter(Boolean).join('\n\n'),
      action: t('stands.remove.action'),
    }
  }

  function remove({ id }: { id: string }): Promise<unknown> {
    return phone.api('DELETE /events/:event/exhibitors/:exhibitor', {
      params: { ...params, exhibitor: id },
      timeoutMs: TIMEOUT_MS,
    })
  }

  return { questionFor, remove }
}
