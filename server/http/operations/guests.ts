import { GUEST_STATUSES } from '#shared/admission/model'
import { DeskScan } from '#shared/api/dashboard'
import { Guest, GuestChanges, NewBadge, NewGuest } from '#shared/api/guests'
import { listOf } from '#shared/api/replies'
import { organiser, paged, type Operations } from '../operation'

export const GUESTS = {
  'GET /events/:event/guests': {
    summary: 'List or search guests, in the order that they were added',
    who: organiser,
    query: {
      ...paged,
      q: 'Starts of words in name, company and email, in any order; or a code, or its start.',
      status: `One of ${GUEST_STATUSES.join(', ')}.`,
      ticketType: 'Only this ticket type.',
      presence: '`expected` (not checked in yet), `checked_in` or `inside`.',
    },
    reply: listOf(Guest),
  },
  'POST /events/:event/guests': { summary: 'Add a guest', who: organiser, body: NewGuest, status: 201, reply: Guest },
  'GET /events/:event/guests/:guest': { summary: 'A guest and their codes', who: organiser, reply: Guest },
  'PATCH /events/:event/guests/:guest': {
    summary: 'Change, cancel or reinstate a guest',
    who: organiser,
    body: GuestChanges,
    reply: Guest,
  },
  'DELETE /events/:event/guests/:guest': { summary: "Erase a guest's personal data for good", who: organiser, status: 204 },
  'POST /events/:event/guests/:guest/codes': {
    summary: "Replace a badge: revoke the guest's codes and give them a new one",
    who: organiser,
    body: NewBadge,
    status: 201,
    reply: Guest,
  },
  'GET /events/:event/guests/:guest/scans': {
    summary: "List a guest's scans, newest first",
    who: organiser,
    query: paged,
    reply: listOf(DeskScan),
  },
} as const satisfies Operations
