import { listenPath } from '../broadcast/link'
import { keepsDoor, type Role } from '../roles'
import type { Code } from './classify'
import type { Contact } from './contact'
import { parseInviteSecret } from './invite'

interface Identity {
  role: Role
  exhibitorId: string | null
}

export type Action =
  | { type: 'check_in'; code: string }
  | { type: 'capture_lead'; code: string; exhibitorId: string }
  | { type: 'new_lead'; contact: Contact; exhibitorId: string }
  | { type: 'open_page'; path: string }
  | { type: 'open_tab'; url: string }
  | { type: 'save_contact'; text: string }
  | { type: 'pair'; secret: string }
  | { type: 'copy'; text: string }
  | { type: 'explain'; reason: 'is_a_badge' | 'no_stand' | 'not_paired' }

/** What a code does for the person who holds the phone. Everything but `check_in` waits for a tap. */
export function route(code: Code, identity: Identity | undefined): Action {
  if (code.kind === 'invite') return { type: 'pair', secret: code.secret }
  if (!identity) {
    return parseInviteSecret(code.text) ? { type: 'pair', secret: code.text } : { type: 'explain', reason: 'not_paired' }
  }
  switch (code.kind) {
    case 'booking':
      if (keepsDoor(identity.role)) return { type: 'check_in', code: code.text }
      if (identity.role === 'guest') return { type: 'explain', reason: 'is_a_badge' }
      return atStand(identity, exhibitorId => ({ type: 'capture_lead', code: code.text, exhibitorId }))
    case 'contact':
      if (identity.role !== 'exhibitor') return { type: 'save_contact', text: code.text }
      return atStand(identity, exhibitorId => ({ type: 'new_lead', contact: code.contact, exhibitorId }))
    case 'link':
      return { type: 'open_page', path: code.path }
    case 'external':
      return { type: 'open_tab', url: code.url }
    case 'broadcast':
      return { type: 'open_page', path: listenPath(code.text) }
    case 'text':
      return { type: 'copy', text: code.text }
  }
}

function atStand({ exhibitorId }: Identity, action: (exhibitorId: string) => Action): Action {
  return exhibitorId ? action(exhibitorId) : { type: 'explain', reason: 'no_stand' }
}
