import { hash } from 'node:crypto'
import { expect, it } from 'vitest'
import { scanOf, written } from '../support/fair'
import { serverForFile } from '../support/running-server'
import { openStand } from '../support/stand'

const { url } = await serverForFile()

// Without a pattern, or PostgreSQL would compress it.
const longCode = (seed, letters) =>
  Array.from({ length: 512 }, (_, at) => letters[hash('sha256', `${seed} ${at}`, 'buffer').readUInt16BE() % letters.length]).join(
    '',
  )
const range = (from, length) => Array.from({ length }, (_, at) => String.fromCharCode(from + at))

it.each([
  ['Chinese', range(0x4e00, 20_000)],
  [
    'letters that grow to 6 bytes in upper case',
    range(0x80, 0xd000).filter(letter => Buffer.byteLength(letter.toUpperCase()) >= 6),
  ],
  ['backslashes', ['\\', 'x', '0', '7']],
])('takes a code of 512 characters in %s, by import, by hand and as a new badge', async (_, letters) => {
  const [imported, typed, replaced] = [1, 2, 3].map(seed => longCode(seed, letters))
  const { fair, ida } = await openStand(url, [{ code: imported, name: 'Mei' }])
  const add = () => fair.admin('POST', `${fair.path}/guests`, { name: 'Ren', code: typed })
  const { body: ren } = await add()
  expect((await add()).body.error.code).toBe('code_taken')
  await fair.admin('POST', `${fair.path}/guests/${ren.id}/codes`, { code: replaced })

  const door = await fair.pair({ role: 'door' })
  const results = await door.scan(...[imported, typed, replaced].map(code => scanOf(code)))
  expect(results.map(({ outcome }) => outcome)).toEqual(['admitted', 'revoked', 'admitted'])
  await ida.write(written({ code: imported, text: 'Met' }))
  expect((await ida.sync()).entries).toMatchObject([{ shared: { name: 'Mei' } }])
})
