import { drawnSymbol } from './drawing'
import type { Grey } from './grey'

export const PROOF_TEXT = 'FOYER'

/** That text as a QR code: a number for each row, a bit for each dark module. */
const ROWS = [
  0x1fd17f, 0x105e41, 0x17405d, 0x17595d, 0x17565d, 0x104641, 0x1fd57f, 0xc00, 0x123574, 0x14fc84, 0x4e447, 0x13b53b, 0x6b1f4,
  0x1a1100, 0x5167f, 0x1c2f41, 0x171d5d, 0xeac5d, 0x14b55d, 0x1b9841, 0x14d27f,
]

export function proofPicture(): Grey {
  return drawnSymbol(ROWS.length, (column, row) => (((ROWS[row] as number) >> column) & 1) === 1)
}
