/// <reference types="w3c-web-hid" />
import { decodeBytes, MAX_BYTES, type Listener } from './devices'

// From the HID Usage Tables, as page and usage in one number.
const BYTE_COUNT = 0x01003b
const SYMBOLOGY = 0x8c00fb
const DECODED_DATA = 0x8c00fe
const CONTINUED = 0x8c00ff
/** The rest of a code never takes this long. */
const STALE_MS = 1000

/** Where the parts of a Scanned Data Report lie. `continued` counts bits, the others bytes. */
interface ReportLayout {
  count?: number
  aim?: number
  data: number
  size: number
  continued?: number
}

/** Makers differ, so the device's own description of its report comes first. */
function describedLayout({ collections }: HIDDevice, id: number): ReportLayout | undefined {
  const items = collections.flatMap(({ inputReports = [] }) => inputReports).find(({ reportId }) => reportId === id)?.items ?? []
  const fields = new Map<number, { bit: number; bits: number }>()
  let bit = 0
  for (const { usages = [], usageMinimum = 0, isRange, reportSize = 0, reportCount = 0 } of items) {
    for (let index = 0; index < reportCount; index++, bit += reportSize) {
      const usage = isRange ? usageMinimum + index : (usages[index] ?? usages.at(-1) ?? 0)
      const field = fields.get(usage) ?? { bit, bits: 0 }
      fields.set(usage, { ...field, bits: field.bits + reportSize })
    }
  }
  const [count, aim, data] = [BYTE_COUNT, SYMBOLOGY, DECODED_DATA].map(usage => fields.get(usage))
  if (!data) return undefined
  return {
    count: count && count.bit / 8,
    aim: aim && aim.bit / 8,
    data: data.bit / 8,
    size: data.bits / 8,
    continued: fields.get(CONTINUED)?.bit,
  }
}

/** Report 2 as Honeywell lays it out. Some scanners put one more byte before the identifier. */
function usualLayout(id: number, report: Uint8Array): ReportLayout | undefined {
  const aim = report[1] !== 0x5d && report[2] === 0x5d ? 2 : 1
  return id === 2 ? { count: 0, aim, data: aim + 3, size: 56, continued: 62 * 8 } : undefined
}

/** Joins one scanner's reports into codes, each with its AIM identifier in front. */
export function reportJoiner(device: HIDDevice, onCode: (sent: string) => void, onFault: Listener['onFault']) {
  let [bytes, aim, lastAt]: [number[], string, number] = [[], '', 0]

  return ({ reportId, data: view, timeStamp }: Pick<HIDInputReportEvent, 'reportId' | 'data' | 'timeStamp'>): void => {
    const report = new Uint8Array(view.buffer, view.byteOffset, view.byteLength)
    const layout = describedLayout(device, reportId) ?? usualLayout(reportId, report)
    if (!layout) return
    if (timeStamp - lastAt > STALE_MS) bytes = []
    lastAt = timeStamp
    if (bytes.length === 0) aim = layout.aim === undefined ? '' : decodeBytes([...report.subarray(layout.aim, layout.aim + 3)])

    const field = report.subarray(layout.data, layout.data + layout.size)
    const length = layout.count === undefined ? field.findLastIndex(Boolean) + 1 : report[layout.count]
    if (bytes.length <= MAX_BYTES) bytes.push(...field.subarray(0, length))
    if (layout.continued !== undefined && (report[layout.continued >> 3] ?? 0) & (1 << (layout.continued % 8))) return

    const [text, isTooLong] = [decodeBytes(bytes), bytes.length > MAX_BYTES]
    bytes = []
    if (isTooLong) onFault('too_long')
    // A scanner may be set to send the identifier as text as well.
    else if (text) onCode(/^\][a-z]\w$/i.test(aim) && !text.startsWith(aim) ? aim + text : text)
  }
}
