import type { EntryRule, Gate, Opening } from '#shared/admission/model'
import { describeDay, dotted } from '~/components/desk/words'

export const ENTRY_LOOKS: Record<EntryRule, { name: string; does: string }> = {
  once: { name: 'Once', does: 'A ticket that came in at any gate is spent.' },
  daily: { name: 'Once a day', does: 'A ticket counts again after midnight at the venue.' },
  after_exit: { name: 'Again after an exit', does: 'A guest who is scanned out may come back.' },
}

export const endsNextDay = ({ from, to }: Opening) => to <= from

function describeOpening(opening: Opening): string {
  const { date, from, to } = opening
  return `${date ? describeDay(date) : 'Daily'} ${from}–${to}${endsNextDay(opening) ? ' next day' : ''}`
}

export function describeRules({ entry, ticketTypes, hours }: Gate): string {
  return dotted(
    ticketTypes.join(', ') || 'All ticket types',
    hours.map(describeOpening).join(', ') || 'Always open',
    `Entry ${ENTRY_LOOKS[entry].name.toLowerCase()}`,
  )
}
