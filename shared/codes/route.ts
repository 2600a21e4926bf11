import { listenPath } from '../broadcast/link'
import { keepsDoor, type Role } from '../roles'
import type { Code } from './classify'
import type { Contact } from './contact'
import { parseInviteSecret } from './invite'

export interface Holder {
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
export function route(code: Code, holder: Holder | undefined): Action {
  if (code.kind === 'invite') return { type: 'pair', secret: code.secret }
  if (!holder) {
    return parseInviteSecret(code.text) ? { type: 'pair', secret: code.text } : { type: 'explain', reason: 'not_paired' }
  }
  switch (code.kind) {
    case 'booking':
      if (keepsDoor(holder.role)) return { type: 'check_in', code: code.text }
      if (holder.role === 'guest') return { type: 'explain', reason: 'is_a_badge' }
      return atStand(holder, exhibitorId => ({ type: 'capture_lead', code: code.text, exhibitorId }))
    case 'contact':
      if (holder.role !== 'exhibitor') return { type: 'save_contact', text: code.text }
      return atStand(holder, exhibitorId => ({ type: 'new_lead', contact: code.contact, exhibitorId }))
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

function atStand({ exhibitorId }: Holder, action: (exhibitorId: string) => Action): Action {
  return exhibitorId ? action(exhibitorId) : { type: 'explain', reason: 'no_stand' }
}
