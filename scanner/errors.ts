/** The chosen file is at fault, and the worker that tried to open it is fine. */
const FILE_ERRORS = ['file_empty', 'file_too_large', 'too_many_pixels', 'picture_damaged', 'not_a_picture'] as const

export type ScannerErrorCode =
  | (typeof FILE_ERRORS)[number]
  | 'decoder_stopped'
  | 'decoder_no_canvas'
  | 'decoder_out_of_memory'
  | 'decoder_misread'
  | 'card_finder_stopped'
  | 'card_finder_no_canvas'
  | 'no_hid_chosen'
  | 'no_port_chosen'

/** A failure that a person may be told of. The library has no text: the caller words `code` and `params`. */
export class ScannerError extends Error {
  constructor(
    readonly code: ScannerErrorCode,
    readonly params: Record<string, string> = {},
  ) {
    super(code)
  }
}

export function isFileError(error: unknown): boolean {
  return error instanceof ScannerError && FILE_ERRORS.some(code => code === error.code)
}
