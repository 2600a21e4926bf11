import { defineOperation } from '#server/app/define-operation'

const MAX_TYPES = 100

export default defineOperation('GET /events/:event/ticket-types', async ({ db, params }) => {
  const types = await db
    .selectFrom('guests')
    .select('ticketType')
    .where('eventId', '=', params.event)
    .where('ticketType', '!=', '')
    .groupBy('ticketType')
    .orderBy(({ fn }) => fn.countAll(), 'desc')
    .orderBy('ticketType')
    .limit(MAX_TYPES)
    .execute()
  return types.map(({ ticketType }) => ticketType)
})
