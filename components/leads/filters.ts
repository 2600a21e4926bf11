import { searchTerms, searchWords } from '#shared/search'
import type { HeldLead } from '~/offline/leads'
import { titleOf } from './person'

type Order = (a: HeldLead, b: HeldLead) => number

// Leads come newest first, and each of these keeps that order among equals.
export const ORDERS = [
  { id: 'newest', name: 'Newest first', compare: () => 0 },
  { id: 'name', name: 'Name', compare: (a, b) => titleOf(a).localeCompare(titleOf(b)) },
  { id: 'company', name: 'Company', compare: (a, b) => lastIfEmpty(a.company, b.company) },
  { id: 'rating', name: 'Best rated', compare: (a, b) => b.rating - a.rating },
  { id: 'followUp', name: 'Next follow-up', compare: (a, b) => lastIfEmpty(a.followUp, b.followUp) },
] satisfies { id: string; name: string; compare: Order }[]

export function filtersFor(leads: HeldLead[]): { id: string; name: string; keeps: (lead: HeldLead) => boolean }[] {
  const each = (values: string[]) => [...new Set(values)].sort((a, b) => a.localeCompare(b))
  return [
    { id: '', name: 'All leads', keeps: () => true },
    { id: 'unsent', name: 'Unsent', keeps: lead => lead.isUnsent },
    { id: 'best', name: '4 stars or more', keeps: lead => lead.rating >= 4 },
    { id: 'followUp', name: 'To follow up', keeps: lead => lead.followUp !== '' },
    ...each(leads.flatMap(({ tags }) => tags)).map(tag => ({
      id: `tag:${tag}`,
      name: `Tag: ${tag}`,
      keeps: (lead: HeldLead) => lead.tags.includes(tag),
    })),
    ...each(leads.map(({ capturedBy }) => capturedBy)).map(by => ({
      id: `by:${by}`,
      name: `From ${by}`,
      keeps: (lead: HeldLead) => lead.capturedBy === by,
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
