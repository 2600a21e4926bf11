import * as events from '#shared/api/events'
import { LIMITS } from '#shared/limits'
import { organiser, type Operations } from '../operation'

export const IMPORT = {
  'POST /events/:event/guests/import': {
    summary: 'Import a guest list',
    who: organiser,
    body: 'file',
    maxBytes: LIMITS.fileBytes,
    reply: events.ImportReport,
  },
} as const satisfies Operations
