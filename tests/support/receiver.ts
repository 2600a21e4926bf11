/**
 * The Broadcast Audio Scan Service of a pair of earbuds, written apart from the app's encoder. `written` lists the operations
 * in hex. `answer` says what becomes of a source: plays, silent, failed, streams_failed or wants_transfer. With `code`, every
 * source is encrypted. As a real one does, it refuses a source when full, and the removal of one that is in sync.
 */
export function modelReceiver({ slots = 1, code } = {}) {
  let lastId = 0
  const earbuds = { slots: Array(slots).fill(undefined), written: [], answer: 'plays', code, read, write }

  function masksIn(bytes) {
    return Array.from({ length: bytes[0] }, (_, at) => bytes.readUInt32LE(1 + 5 * at))
  }

  function tune(source) {
    const { answer } = earbuds
    source.sync = { silent: 0, failed: 3, wants_transfer: 1 }[answer] ?? 2
    source.encryption = !earbuds.code ? 0 : !source.code ? 1 : source.code.toString() === earbuds.code.padEnd(16, '\0') ? 2 : 3
    const plays = answer === 'plays' && source.encryption % 2 === 0
    source.masks = source.wanted.map(mask => (answer === 'streams_failed' ? 0xffffffff : plays ? mask % 0xfffffffe : 0))
  }

  function read(slot) {
    const source = earbuds.slots[slot]
    if (!source) return Buffer.alloc(0)
    const { id, identity, sync, encryption, masks } = source
    const subgroups = masks.flatMap(mask => [...new Uint8Array(Uint32Array.of(mask).buffer), 0])
    return Buffer.from([id, ...identity, sync, encryption, ...(encryption === 3 ? source.code : []), masks.length, ...subgroups])
  }

  /** Whether the operation was taken. */
  function write(bytes) {
    earbuds.written.push(bytes.toString('hex'))
    const slot = earbuds.slots.findIndex(source => (bytes[0] === 2 ? !source : source?.id === bytes[1]))
    const source = earbuds.slots[slot]
    if (slot < 0 || (bytes[0] === 5 && source.sync === 2)) return false
    if (bytes[0] === 2)
      tune((earbuds.slots[slot] = { id: ++lastId, identity: bytes.subarray(1, 12), wanted: masksIn(bytes.subarray(15)) }))
    if (bytes[0] === 3 && bytes[2] === 0) Object.assign(source, { sync: 0, masks: masksIn(bytes.subarray(5)) })
    if (bytes[0] === 3 && bytes[2] !== 0) tune(Object.assign(source, { wanted: masksIn(bytes.subarray(5)) }))
    if (bytes[0] === 4) tune(Object.assign(source, { code: bytes.subarray(2) }))
    if (bytes[0] === 5) earbuds.slots[slot] = undefined
    return true
  }

  return earbuds
}

export const hex = spaced => spaced.replaceAll(' ', '')
