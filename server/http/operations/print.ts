import { BADGE_LAYOUTS, BADGE_ORDERS, BadgePlan, BADGES_IN_PART, SIGN_PAPERS, SignPlan } from '#shared/api/print'
import { organiser, type Operations } from '../operation'

const choices = (options: object) => `One of ${Object.keys(options).join(', ')}. The first is the default.`

const badges = {
  layout: choices(BADGE_LAYOUTS),
  guest: "A guest's id, for that badge alone.",
  ticketType: 'Only guests with this ticket type.',
  order: choices(BADGE_ORDERS),
  part: `Only this run of ${BADGES_IN_PART} badges, counted from 1.`,
  skip: 'Places to leave empty on the first sheet.',
}
const paper = { paper: choices(SIGN_PAPERS) }
const signs = { ...paper, stand: "A stand's id, for that sign alone." }
const page = { page: 'The page to show, counted from 1.' }

export const PRINT = {
  'GET /events/:event/badges/plan': {
    summary: 'Count the badges of a print, and list what will not print as it should',
    who: organiser,
    query: badges,
    reply: BadgePlan,
  },
  'GET /events/:event/badges.pdf': { summary: 'Print badges', who: organiser, query: badges, reply: 'application/pdf' },
  'GET /events/:event/badges.svg': {
    summary: 'Preview a page of badges',
    who: organiser,
    query: { ...badges, ...page },
    reply: 'image/svg+xml',
  },
  'GET /events/:event/signs/plan': {
    summary: 'Count the stand signs of a print, and list what will not print as it should',
    who: organiser,
    query: signs,
    reply: SignPlan,
  },
  'GET /events/:event/signs.pdf': { summary: 'Print stand signs', who: organiser, query: signs, reply: 'application/pdf' },
  'GET /events/:event/signs.svg': {
    summary: 'Preview a stand sign',
    who: organiser,
    query: { ...signs, ...page },
    reply: 'image/svg+xml',
  },
  'POST /events/:event/poster.pdf': {
    summary: 'Make an open guest invite, and print it as a poster',
    who: organiser,
    query: paper,
    reply: 'application/pdf',
  },
  'GET /events/:event/poster.svg': {
    summary: 'Preview the poster, without an invite',
    who: organiser,
    query: paper,
    reply: 'image/svg+xml',
  },
} as const satisfies Operations
