import { client, createFair, OMAR, ZOE } from './fair'

export const KIM = { name: 'Kim Sato', email: 'kim@example.org' }

/** A fair with one stand, where Ida works. Omar does not share his details. */
export async function openStand(url, guests = [ZOE, { ...OMAR, shares: 'no' }]) {
  const fair = await createFair(url, { guests })
  const stand = await fair.addStand('Sonne & Söhne')
  const join = async (name, { id } = stand) => {
    const device = await fair.pair({ role: 'exhibitor', exhibitorId: id }, name)
    let cursor = ''
    return {
      ...device,
      write: async (...notes) => (await device.call('POST', '/notes', { notes })).body.results,
      /** What changed since this phone last asked. */
      async sync() {
        const { body } = await device.call('GET', `${fair.path}/sync?cursor=${cursor}`)
        cursor = body.stand.cursor
        return { ...body.stand, salt: body.fair.ownStand.salt }
      },
    }
  }
  return {
    fair,
    stand,
    path: `${fair.path}/exhibitors/${stand.id}`,
    join,
    ida: await join('Ida'),
    leads: () => fair.leads(stand),
    sendForm: (form, token) => client(url, token)('POST', `/stands/${stand.id}/contacts`, form),
  }
}
