import * as v from 'valibot'
import * as pairing from '#shared/api/pairing'
import { listOf } from '#shared/api/replies'
import { ROLES } from '#shared/roles'
import { organiser, paged, type Operations } from '../operation'

export const PAIRING = {
  'GET /events/:event/invites': {
    summary: 'List invites that still work',
    who: organiser,
    query: paged,
    reply: listOf(pairing.OpenInvite),
  },
  'POST /events/:event/invites': {
    summary: 'Make an invite',
    who: organiser,
    body: pairing.NewInvite,
    status: 201,
    reply: pairing.IssuedInvite,
  },
  'DELETE /invites/:invite': { summary: 'Revoke an invite', who: organiser, status: 204 },
  'POST /invites/preview': {
    summary: 'Say what an invite grants, without spending it',
    who: 'anyone',
    body: pairing.InviteQuestion,
    reply: pairing.GrantLabel,
  },
  'POST /devices': {
    summary: 'Exchange an invite for a token',
    who: 'anyone',
    body: pairing.NewDevice,
    status: 201,
    reply: pairing.PairedDevice,
  },
  'GET /device': {
    summary: 'Say which device this token belongs to, and what it may do',
    who: ROLES,
    reply: v.omit(pairing.PairedDevice, ['token']),
  },
  'GET /events/:event/devices': {
    summary: "List the event's devices and the organisers'",
    who: organiser,
    query: paged,
    reply: listOf(pairing.Device),
  },
  'DELETE /devices/:device': { summary: 'Revoke a device', who: organiser, status: 204 },
} as const satisfies Operations
