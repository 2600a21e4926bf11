import { execFileSync } from 'node:child_process'
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { build } from 'esbuild'
import { expect, it } from 'vitest'
import { secondDecoderWithoutEval } from '../../scripts/second-decoder.mjs'
import { framed, symbol } from '../support/pictures'
import { folderForTest } from '../support/running-server'

const READ = `
  import { json } from 'node:stream/consumers'
  import { claimsOfWechat, loadWechat } from './scanner/reading/wechat'
  const [picture] = await Promise.all([json(process.stdin), loadWechat()])
  console.log(JSON.stringify(claimsOfWechat(picture)))`

it('the second decoder, as the build changes it, reads where no text may run as script', async () => {
  const { filter, handler } = secondDecoderWithoutEval().transform
  const outfile = join(folderForTest(), 'read.mjs')
  const setup = ({ onLoad }) =>
    onLoad({ filter: filter.id }, ({ path }) => ({ contents: handler(readFileSync(path, 'utf8')).code }))
  await build({
    stdin: { contents: READ, resolveDir: '.' },
    bundle: true,
    platform: 'node',
    format: 'esm',
    outfile,
    plugins: [{ name: 'change', setup }],
  })

  const picture = framed(await symbol('7K2M-9QXD-41TZ', {}, 6))
  const input = JSON.stringify({ ...picture, data: [...picture.data] })
  const [claim] = JSON.parse(execFileSync(process.execPath, ['--disallow-code-generation-from-strings', outfile], { input }))
  expect(claim).toMatchObject({ text: '7K2M-9QXD-41TZ', region: { centre: { x: expect.closeTo(picture.width / 2, -2) } } })
})
