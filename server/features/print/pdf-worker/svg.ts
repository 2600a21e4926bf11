import { UNITS_PER_EM } from './font-files'
import type { Run } from './fonts'
import { COLOURS, type Page, type Shape } from './page'

const short = (length: number) => Number(length.toFixed(3))

function outlinesOf({ font, text }: Run): string {
  const { glyphs, positions } = font.layout(text)
  let pen = 0
  return positions
    .map(({ xOffset, yOffset, xAdvance }, at) => {
      const outline = glyphs[at]?.path.translate(pen + xOffset, yOffset).toSVG()
      pen += xAdvance
      return outline
    })
    .join('')
    .replace(/\.\d+/g, '')
}

function element(shape: Shape): string {
  if (shape.kind === 'image') {
    const box = `x="${short(shape.x)}" y="${short(shape.y)}" width="${short(shape.width)}" height="${short(shape.height)}"`
    return `<image ${box} preserveAspectRatio="xMaxYMin" href="data:image/png;base64,${Buffer.from(shape.png).toString('base64')}"/>`
  }
  const placed = (scale: string) =>
    `fill="${shape.colour}" transform="translate(${short(shape.x)} ${short(shape.y)}) scale(${scale})"`
  switch (shape.kind) {
    case 'box':
      return `<rect ${placed('1')} width="${short(shape.width)}" height="${short(shape.height)}" rx="${short(shape.radius ?? 0)}"/>`
    case 'code':
      return `<path ${placed(`${shape.step}`)} d="${shape.bars.map(([x, y, length]) => `M${x} ${y}h${length}v1H${x}z`).join('')}"/>`
    case 'text': {
      const scale = short(shape.size) / UNITS_PER_EM
      return `<path ${placed(`${scale} ${-scale}`)} d="${outlinesOf(shape.run)}"/>`
    }
  }
}

/** Text becomes outlines, so the picture needs no font and no user's text can become markup. */
export function writeSvg({ width, height, shapes }: Page): string {
  const [across, down] = [short(width), short(height)]
  const paper = element({ kind: 'box', colour: COLOURS.white, x: 0, y: 0, width, height })
  return `<svg xmlns="http://www.w3.org/2000/svg" width="${across}mm" height="${down}mm" viewBox="0 0 ${across} ${down}">${paper}${shapes.map(element).join('')}</svg>`
}
