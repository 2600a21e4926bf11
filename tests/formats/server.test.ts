import { it } from 'vitest'
import { serverForTest } from '../support/running-server'
import { expectWholeFair, FIXTURE_FLAGS, unpack } from './server-fixture'

it('serves a data folder of migration 003, whose tokens, cursors, badges and signs go on working', async () => {
  const { url } = await serverForTest({ data: unpack('server/data-003.zip'), flags: FIXTURE_FLAGS })
  await expectWholeFair(url, { reset: false })
})
