import { toHex, utf8 } from './bytes'
import { BroadcastError } from './faults'
import { fieldsIn, type Field } from './fields'
import type { Metadata } from './metadata'
import { stated, typedCode, type Broadcast } from './model'
import { parseBroadcast } from './parse'
import { writeBroadcast } from './write'

const FIELDS = fieldsIn(16)

/** A broadcast as the organiser's form shows it. */
export function formOf(broadcast: Broadcast) {
  const { name = '', address = '', addressType, broadcastId, setId, standardQuality = false, highQuality = false } = broadcast
  return {
    name,
    code: typedCode(broadcast) ?? '',
    programme: broadcast.publicMetadata?.programme ?? broadcast.subgroups[0]?.metadata?.programme ?? '',
    isAssisted: stated(broadcast, 'assistedListening').length > 0,
    standardQuality,
    highQuality,
    address,
    addressType: String(addressType ?? ''),
    broadcastId: broadcastId === undefined ? '' : toHex(broadcastId, 6),
    setId: setId === undefined ? '' : toHex(setId),
  }
}
export type BroadcastForm = ReturnType<typeof formOf>

function parseField<T>(value: string, { name, rule, read }: Field<T>): T | undefined {
  const text = value.trim().replace(/^0x/i, '')
  const content = read(text, () => undefined)
  if (text && content === undefined) throw new BroadcastError({ field: name, ...rule })
  return content
}

/** The code for a filled form. It keeps all of the `scanned` code that the form does not show, and its very text if nothing changed. */
export function codeFromForm(form: BroadcastForm, scanned: string): string {
  const base = parseBroadcast(scanned)
  const before = formOf(base)
  const changed = (field: keyof BroadcastForm) => form[field] !== before[field]
  if (base.faults.length === 0 && JSON.stringify(form) === JSON.stringify(before)) return scanned
  if (base.encrypted && !base.code && !form.code) throw new BroadcastError({ field: 'code', code: 'code_needed' })

  const described: Metadata = {
    ...(changed('programme') && { programme: form.programme.trim() || undefined }),
    ...(changed('isAssisted') && { assistedListening: form.isAssisted ? 0 : undefined }),
  }
  const describe = (metadata: Metadata | undefined) => {
    const merged = { ...metadata, ...described }
    return Object.values(merged).some(value => value !== undefined) ? merged : undefined
  }
  const addressType = parseField(form.addressType, FIELDS.addressType)
  const address = parseField(form.address, FIELDS.address)
  if (address && addressType === undefined) throw new BroadcastError({ field: 'addressType', code: 'address_type_needed' })
  return writeBroadcast({
    ...base,
    name: form.name.trim(),
    code: changed('code') ? (form.code ? utf8(form.code) : undefined) : base.code,
    standardQuality: form.standardQuality || undefined,
    highQuality: form.highQuality || undefined,
    addressType,
    address,
    broadcastId: parseField(form.broadcastId, FIELDS.broadcastId),
    setId: parseField(form.setId, FIELDS.setId),
    publicMetadata: describe(base.publicMetadata),
    subgroups: base.subgroups.map(subgroup => ({ ...subgroup, metadata: subgroup.metadata && describe(subgroup.metadata) })),
  })
}
