import { defineOperation } from '#server/app/define-operation'
import { issueInBulk, walkBulkInvites } from '#server/features/pairing/bulk-invites'
import { sendPdf } from '#server/features/print/replies'
import { withStandInvites } from '#server/features/print/signs'
import { refusal } from '#server/platform/refusal'

export default defineOperation(
  'POST /events/:event/invites/bulk.pdf',
  async ({ db, origin, caller, params, query, body, http }) => {
    if (body.role !== 'exhibitor') throw refusal('bad_input.not_one_of', { field: 'role', options: 'exhibitor' })
    await issueInBulk(db, params.event, body, caller.device?.id)
    const invites = walkBulkInvites(db, origin, params.event, body)
    await withStandInvites(db, params.event, query.paper, invites, print => sendPdf(http, print))
  },
)
