import { defineEventHandler } from 'h3'
import { notFound } from '#server/refusal'

// Without this, the app's page would answer a mistyped route with 200.
export default defineEventHandler(() => {
  throw notFound('route')
})
