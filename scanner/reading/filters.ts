import { blank, type Grey } from './grey'

function toned({ data, width, height }: Grey, curve: (level: number) => number): Grey {
  const levels = Uint8ClampedArray.from({ length: 256 }, (_, level) => curve(level))
  const result = blank(width, height)
  for (let at = 0; at < data.length; at++) result.data[at] = levels[data[at] as number] as number
  return result
}

export function inverted(picture: Grey): Grey {
  return toned(picture, level => 255 - level)
}

/** A power above 1 tells glare from white; one below 1 tells shadow from black. */
export function withGamma(picture: Grey, power: number): Grey {
  return toned(picture, level => 255 * (level / 255) ** power)
}

/** The mean of the square around each pixel, at a cost that does not grow with the radius. */
export function blurred({ data, width, height }: Grey, radius: number): Grey {
  const result = blank(width, height)
  const means = result.data
  const share = 1 / (2 * radius + 1) ** 2
  const columns = new Int32Array(width)
  const rowAt = (y: number) => Math.min(height - 1, Math.max(0, y)) * width
  for (let y = -radius - 1; y < radius; y++) {
    for (let x = 0, from = rowAt(y); x < width; x++) columns[x] = (columns[x] as number) + (data[from + x] as number)
  }
  for (let y = 0; y < height; y++) {
    const entering = rowAt(y + radius)
    const leaving = rowAt(y - radius - 1)
    for (let x = 0; x < width; x++) {
      columns[x] = (columns[x] as number) + (data[entering + x] as number) - (data[leaving + x] as number)
    }
    let sum = 0
    for (let x = -radius - 1; x < radius; x++) sum += columns[Math.min(width - 1, Math.max(0, x))] as number
    for (let x = 0, to = y * width; x < width; x++) {
      sum +=
        (columns[x + radius < width ? x + radius : width - 1] as number) - (columns[x > radius ? x - radius - 1 : 0] as number)
      means[to + x] = sum * share + 0.5
    }
  }
  return result
}

/** An unsharp mask. */
export function sharpened(picture: Grey, radius: number, amount: number): Grey {
  const { data } = picture
  const result = blurred(picture, radius)
  const levels = new Uint8ClampedArray(result.data.buffer)
  for (let at = 0; at < data.length; at++) {
    const level = data[at] as number
    levels[at] = level + amount * (level - (levels[at] as number))
  }
  return result
}
