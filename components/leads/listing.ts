import { t } from '#shared/i18n'
import { authorName, type Person } from '#shared/leads/model'
import { searchTerms, searchWords } from '#shared/search'
import type { HeldLead } from '~/offline/leads'

export function whyNoDetails({ outcome, isHeldBack }: Person) {
  return isHeldBack ? 'held_back' : outcome === 'unknown_code' ? outcome : 'not_shared'
}

export function titleOf(person: Person & { isUnsent?: boolean }): string {
  const { outcome, name, company, email, isUnsent } = person
  if (outcome === 'lead_captured') return name || company || email || t('leads.noName')
  return outcome === 'unknown_code' && isUnsent ? t('leads.nameFollows') : t(`leads.noDetails.${whyNoDetails(person)}.title`)
}

// Leads come newest first, and each of these keeps that order among equals.
export const ORDERS = [
  { id: 'newest', compare: () => 0 },
  { id: 'name', compare: (a, b) => titleOf(a).localeCompare(titleOf(b)) },
  { id: 'company', compare: (a, b) => lastIfEmpty(a.company, b.company) },
  { id: 'rating', compare: (a, b) => b.rating - a.rating },
  { id: 'followUp', compare: (a, b) => lastIfEmpty(a.followUp, b.followUp) },
] as const satisfies { id: string; compare: (a: HeldLead, b: HeldLead) => number }[]

export function filtersFor(leads: HeldLead[]): { id: string; name: string; matches: (lead: HeldLead) => boolean }[] {
  const distinct = (values: string[]) => [...new Set(values)].sort((a, b) => a.localeCompare(b))
  return [
    { id: '', name: t('leads.filter.all'), matches: () => true },
    { id: 'unsent', name: t('leads.unsent'), matches: lead => lead.isUnsent },
    { id: 'best', name: t('leads.filter.best'), matches: lead => lead.rating >= 4 },
    { id: 'followUp', name: t('leads.filter.followUp'), matches: lead => lead.followUp !== '' },
    ...distinct(leads.flatMap(({ tags }) => tags)).map(tag => ({
      id: `tag:${tag}`,
      name: t('leads.filter.tag', { tag }),
      matches: (lead: HeldLead) => lead.tags.includes(tag),
    })),
    ...distinct(leads.map(({ capturedBy }) => capturedBy)).map(by => ({
      id: `by:${by}`,
      name: t('leads.filter.author', { author: authorName(by) }),
      matches: (lead: HeldLead) => lead.capturedBy === by,
    })),
  ]
}

export function searchLeads(leads: HeldLead[], text: string): HeldLead[] {
  const terms = searchTerms(text)
  if (terms.length === 0) return leads
  return leads.filter(({ name, company, email, phone, tags, more, notes }) => {
    const words = searchWords(
      name,
      company,
      email,
      phone,
      ...tags,
      ...more.map(({ value }) => value),
      ...notes.map(note => note.text),
    )
    return terms.every(term => words.some(word => word.startsWith(term)))
  })
}

function lastIfEmpty(a: string, b: string): number {
  return a && b ? a.localeCompare(b) : b.length - a.length
}
