import type { AuditChange, AuditEntry, AuditValue } from '#shared/api/audit'
import { formatNumber, isMessageKey, t, type Params } from '#shared/i18n'
import { EXTRA_FIELD } from '#shared/leads/sharing'

/** A newer server may name what this app has no text for. */
const textOr = (fallback: string, key: string, params?: Params) => (isMessageKey(key) ? t(key, params) : fallback)

/** Where the catalogue words the values of a field. */
const VALUE_KEYS: Record<string, (value: string) => string> = {
  status: value => `guests.status.${value}`,
  role: value => `pairing.role.${value}`,
  entry: value => `gates.entry.${value}`,
  sharedFields: value => `audit.field.${value}`,
}

export const describeAction = ({ action, params, message }: AuditEntry) => textOr(message, `audit.action.${action}`, params)

export function describeActor({ deviceName, role }: AuditEntry): string {
  return deviceName ?? (role ? t('audit.adminToken') : t('audit.server'))
}

export function describeSubject({ subjectName, guestId }: AuditEntry): string {
  return subjectName || (guestId ? t('audit.unnamedGuest') : '')
}

export function fieldName(field: string): string {
  return field.startsWith(EXTRA_FIELD) ? field.slice(EXTRA_FIELD.length) : textOr(field, `audit.field.${field}`)
}

export function describeValue(field: string, value: AuditValue): string {
  if (typeof value === 'boolean') return value ? t('audit.yes') : t('audit.no')
  if (typeof value === 'number') return formatNumber(value)
  const texts = [value ?? ''].flat().filter(Boolean)
  return texts.map(text => textOr(text, VALUE_KEYS[field]?.(text) ?? '')).join(', ') || t('audit.nothing')
}

export function describeChange({ field, from, to }: AuditChange): string {
  const name = fieldName(field)
  if (to === undefined) return t('audit.change.hidden', { name })
  if (from === undefined) return to === true ? name : t('audit.change.is', { name, to: describeValue(field, to) })
  return t('audit.change.became', { name, from: describeValue(field, from), to: describeValue(field, to) })
}
