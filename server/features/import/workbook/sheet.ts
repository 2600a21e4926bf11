import { LIMITS } from '#shared/limits'
import { LAST_ROW, tidy, tooManyRows, tooMuchText, tooWide, type TableRow } from '../table'
import { damaged, type Archive, type XmlReader } from './archive'
import type { NumberFormatter } from './numbers'

// What each string costs beyond its letters, so that millions of tiny ones reach the limit too.
const STRING_OVERHEAD = 16

export interface Book {
  archive: Archive
  strings: string[]
  formatNumber: NumberFormatter
}

/** Collects a cell's text from its runs, without the phonetic guides of Japanese Excel. */
function textCollector() {
  let collected = ''
  let isInText = false
  let isPhonetic = false
  return {
    open(name: string) {
      if (name === 'rPh') isPhonetic = true
      isInText = !isPhonetic && (name === 't' || name === 'v')
    },
    close(name: string) {
      if (name === 'rPh') isPhonetic = false
      isInText = false
    },
    text(text: string) {
      if (isInText) collected += text
      if (collected.length > LIMITS.importRowLength) throw tooMuchText()
    },
    take(): string {
      const text = collected.replace(/_x([\dA-F]{4})_/g, (_, hex: string) => String.fromCharCode(Number.parseInt(hex, 16)))
      collected = ''
      // V8 keeps a long substring as a view, which would hold the whole sheet's XML in memory.
      return tidy(text.length > 12 ? Buffer.from(text).toString() : text)
    },
  }
}

export async function readSharedStrings(archive: Archive, part: string): Promise<string[]> {
  const strings: string[] = []
  const collector = textCollector()
  let size = 0
  await archive.read(part, {
    ...collector,
    close(name) {
      collector.close(name)
      if (name !== 'si') return
      const text = collector.take()
      size += text.length + STRING_OVERHEAD
      if (size > LIMITS.importTextLength) throw tooMuchText()
      strings.push(text)
    },
  })
  return strings
}

export async function* sheetRows(book: Book, part: string, onHidden?: (row: number) => void): AsyncGenerator<TableRow[]> {
  const collector = textCollector()
  let batch: TableRow[] = []
  let current: TableRow = { row: 0, cells: [] }
  let isHidden = false
  let column = -1
  let cell: Record<string, string> = {}
  let isFormula = false

  const reader: XmlReader = {
    text: collector.text,
    open(name, attributes) {
      collector.open(name)
      if (name === 'c') {
        cell = attributes()
        column = cell.r ? columnOf(cell.r) : column + 1
        isFormula = false
      } else if (name === 'row') {
        const { r, hidden } = attributes()
        current = { row: Number(r) || current.row + 1, cells: [] }
        isHidden = hidden === '1' || hidden === 'true'
        column = -1
        if (current.row > LAST_ROW) throw tooManyRows()
      } else if (name === 'f') isFormula = true
    },
    close(name) {
      collector.close(name)
      if (name === 'c') {
        const text = collector.take()
        // A program that writes formulas without working them out leaves no value to read.
        const value = text ? valueOf(text, cell, book) : isFormula && cell.t !== 'str' ? '#N/A' : ''
        if (!value) return
        if (column >= LIMITS.importColumns) throw tooWide(current.row)
        while (current.cells.length < column) current.cells.push('')
        current.cells[column] = value
      } else if (name === 'row' && current.cells.length > 0) {
        batch.push(current)
        if (isHidden) onHidden?.(current.row)
      }
    },
  }
  for await (const _ of book.archive.stream(part, reader)) {
    yield batch
    batch = []
  }
}

function valueOf(text: string, { t: type = 'n', s: style }: Record<string, string>, { strings, formatNumber }: Book): string {
  if (type === 'b') return text === '0' ? 'FALSE' : 'TRUE'
  if (type === 'n') return Number.isFinite(Number(text)) ? formatNumber(Number(text), Number(style ?? 0)) : text
  if (type !== 's') return text
  const shared = strings[Number(text)]
  if (shared === undefined) throw damaged()
  return shared
}

function columnOf(reference: string): number {
  let column = 0
  for (let at = 0; reference.charCodeAt(at) >= 65; at++) column = column * 26 + (reference.charCodeAt(at) & 31)
  if (column === 0) throw damaged()
  return column - 1
}
