import { read, type Writing } from './database'
import type { Meta } from './records'

export { serverNow } from '#shared/device/sync'

export type Phone = Partial<Meta>

export async function loadPhone(): Promise<Phone> {
  return (await read(['meta'], tx => tx.objectStore('meta').get('phone'))) ?? {}
}

export async function phoneIn(tx: Writing): Promise<Phone> {
  return (await tx.objectStore('meta').get('phone')) ?? {}
}

export async function changePhone(tx: Writing, changes: Phone): Promise<void> {
  await tx.objectStore('meta').put({ ...(await phoneIn(tx)), ...changes }, 'phone')
}
