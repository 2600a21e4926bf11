import PDFDocument from 'pdfkit'
import type { Page, Shape } from './page'

const POINTS_PER_MM = 72 / 25.4
const CHUNK_BYTES = 32 * 1024

function paint(pdf: PDFKit.PDFDocument, shape: Shape): void {
  const { x, y } = shape
  if (shape.kind === 'image')
    return void pdf.image(Buffer.from(shape.png), x, y, { fit: [shape.width, shape.height], align: 'right' })
  pdf.fillColor(shape.colour)
  switch (shape.kind) {
    case 'box':
      if (shape.radius) pdf.roundedRect(x, y, shape.width, shape.height, shape.radius).fill()
      else pdf.rect(x, y, shape.width, shape.height).fill()
      return
    case 'code':
      // All bars in one fill, which leaves no seams between rows.
      pdf.save().translate(x, y).scale(shape.step)
      pdf.addContent(shape.bars.map(bar => `${bar.join(' ')} 1 re`).join('\n'))
      pdf.fill().restore()
      return
    case 'text':
      // PDFKit takes an open font, which its types do not say.
      pdf.font(shape.run.font as unknown as Buffer, shape.size)
      pdf.text(shape.run.text, x, y, { lineBreak: false, baseline: 'alphabetic' })
  }
}

/** The file in chunks, each drawn when it is asked for. Text stays text, in embedded fonts. */
export function* writePdf(title: string, pages: (() => Page)[]): Generator<Uint8Array, undefined> {
  const info = { Title: title, Creator: 'Foyer' }
  const pdf = new PDFDocument({
    autoFirstPage: false,
    font: '',
    fontLayoutCache: false,
    pdfVersion: '1.7',
    displayTitle: true,
    info,
  })
  const drain = () => {
    const chunks: Uint8Array[] = []
    for (let chunk: Buffer | null = pdf.read(); chunk; chunk = pdf.read()) chunks.push(chunk)
    return Buffer.concat(chunks)
  }
  for (const draw of pages) {
    const { width, height, shapes } = draw()
    pdf.addPage({ size: [width * POINTS_PER_MM, height * POINTS_PER_MM], margin: 0 }).scale(POINTS_PER_MM)
    for (const shape of shapes) paint(pdf, shape)
    if (pdf.readableLength >= CHUNK_BYTES) yield drain()
  }
  pdf.end()
  yield drain()
}
