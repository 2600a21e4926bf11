/** The codes that a request can be refused with, by HTTP status. Their sentences are under `errors` in the catalogue. */
export const ERROR_CODES = {
  400: ['bad_request'],
  401: ['no_token', 'unknown_token', 'revoked_token'],
  403: ['forbidden'],
  404: ['not_found'],
  405: ['wrong_method'],
  413: ['too_large'],
  422: [
    'ambiguous_columns',
    'bad_broadcast',
    'bad_file',
    'bad_input',
    'bad_json',
    'bad_logo',
    'cancelled',
    'code_taken',
    'expired_invite',
    'last_gate',
    'no_code',
    'no_code_column',
    'no_header',
    'not_websocket',
    'nothing_to_print',
    'outdated_app',
    'refused_target',
    'revoked_invite',
    'spent_invite',
    'too_many_broadcasts',
    'unknown_invite',
  ],
  429: ['too_fast'],
  500: ['server_fault'],
  503: ['storage_full', 'storage_down'],
} as const

export function statusOf(code: string): number {
  const [status = 422] = Object.entries<readonly string[]>(ERROR_CODES).find(([, codes]) => codes.includes(code)) ?? []
  return Number(status)
}
