import { familiesFor, unprintable } from './fonts'
import { COLOURS, type Box, type PrintedEvent, type Shape, type Size } from './page'
import { drawCode, modulesFor } from './qr'
import { setText, type TextStyle } from './text'

export interface Badge {
  name: string
  company: string
  ticketType: string
  code: string
}

/** Nobody would type a longer code. */
const LONGEST_PRINTED_CODE = 32
/** Four dots of a 300 dpi printer. */
const SMALLEST_MODULE = 0.34
/** Most printers cannot reach the outer 4 mm. */
const EDGE = 4.5

type Field = Box & Pick<TextStyle, 'size' | 'verticalAlign'>
interface Face {
  isCentred: boolean
  event: Field
  rule: Box
  name: Field
  company: Field
  ticket: Field
  square: Box
  code: Field
}

/** A card or label: the name across the whole width, the QR code in a corner. */
function wideFace({ width, height }: Size, modules: number): Face {
  const unit = Math.min(height / 54, width / 84)
  const [x, inner, bottom] = [EDGE + 1, width - 2 * EDGE - 2, height - EDGE]
  // A long code takes room from the name, to keep its modules readable.
  const side = Math.min(Math.max(23 * unit, modules * 0.45), height * 0.52)
  const square = { x: x + inner - side + 1.5, y: bottom - side - 1.6 * unit, width: side, height: side }
  const rule = { x, y: EDGE + 4.6 * unit, width: inner, height: 0.3 }
  const beside = { x, width: square.x - x - 1 }
  const ticket = { ...beside, y: bottom - 5.6 * unit, height: 5.6 * unit, size: 3.1 * unit }
  return {
    isCentred: false,
    event: { x, y: EDGE - 0.4, width: inner, height: 4.2 * unit, size: 3 * unit },
    rule,
    name: { x, y: rule.y + unit, width: inner, height: square.y - rule.y - unit, size: 8.6 * unit, verticalAlign: 0.8 },
    company: { ...beside, y: square.y + unit, height: ticket.y - square.y - 2.5 * unit, size: 4.4 * unit, verticalAlign: 0 },
    ticket,
    square,
    code: { x: square.x, y: square.y + side, width: side, height: 2.5 * unit, size: 2 * unit },
  }
}

/** A card on a lanyard, whose top stays free for the slot. */
function tallFace({ width, height }: Size): Face {
  const across = { x: 8, width: width - 16 }
  const side = 46
  return {
    isCentred: true,
    event: { ...across, y: 14, height: 10, size: 5, verticalAlign: 1 },
    rule: { x: width / 2 - 8, y: 26.5, width: 16, height: 0.6 },
    name: { ...across, y: 30, height: 33, size: 13, verticalAlign: 0.7 },
    company: { ...across, y: 63.5, height: 13, size: 6.2, verticalAlign: 0 },
    square: { x: (width - side) / 2, y: 77, width: side, height: side },
    code: { ...across, y: 77 + side, height: 3.8, size: 3 },
    ticket: { ...across, y: height - 18.5, height: 11.5, size: 6 },
  }
}

const faceOf = (size: Size, code: string) => (size.height > size.width ? tallFace(size) : wideFace(size, modulesFor(code)))

export function isTooDense(code: string, size: Size): boolean {
  return faceOf(size, code).square.width / modulesFor(code) < SMALLEST_MODULE
}

/** The code spelt out for typing. It is left out where it does not fit whole. */
function codeInPrint(code: string, field: Field): Shape[] {
  if (code.length > LONGEST_PRINTED_CODE || unprintable(code).length > 0) return []
  const style = { ...field, weight: 400, colour: COLOURS.black, isCentred: true, families: familiesFor(code, 'UTC') } as const
  const { shapes, isCut } = setText(code, field, style)
  return isCut ? [] : shapes
}

export function drawBadge(
  event: PrintedEvent,
  { name, company, ticketType, code }: Badge,
  place: Box,
  isThermal = false,
): Shape[] {
  const face = faceOf(place, code)
  const { black, white } = COLOURS
  const { accent, grey } = isThermal ? { accent: black, grey: black } : COLOURS
  const set = (text: string, field: Field, weight: TextStyle['weight'], colour: string, context = text) =>
    setText(text, field, { ...field, weight, colour, isCentred: face.isCentred, families: familiesFor(context, event.timezone) })

  const padding = face.ticket.height * 0.4
  const ticket = set(
    ticketType,
    { ...face.ticket, x: face.ticket.x + padding, width: face.ticket.width - 2 * padding },
    700,
    white,
  )
  const band = { ...face.ticket, width: face.isCentred ? face.ticket.width : ticket.width + 2 * padding }

  const shapes: Shape[] = [
    ...set(event.name, face.event, 700, accent).shapes,
    { kind: 'box', colour: accent, ...face.rule },
    // A company in kana tells that a name in Chinese characters is Japanese.
    ...set(name, face.name, 700, black, `${name} ${company}`).shapes,
    ...set(company, face.company, 400, grey, `${name} ${company}`).shapes,
    ...(ticket.width > 0 ? [{ kind: 'box', colour: accent, radius: band.height / 5, ...band } as const] : []),
    ...ticket.shapes,
    drawCode(code, face.square.x, face.square.y, face.square.width),
    ...codeInPrint(code, face.code),
  ]
  return shapes.map(shape => ({ ...shape, x: shape.x + place.x, y: shape.y + place.y }))
}
