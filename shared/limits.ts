/** Every size that the server enforces. docs/limits.md lists them. */
export const LIMITS = {
  jsonBytes: 64 * 1024,
  batchBytes: 2 * 1024 * 1024,
  fileBytes: 64 * 1024 * 1024,
  pictureBytes: 4 * 1024 * 1024,
  unpackedBytes: 512 * 1024 * 1024,
  importRows: 250_000,
  importColumns: 500,
  importRowLength: 256 * 1024,
  importTextLength: 96 * 1024 * 1024,
  batchItems: 500,
  pageItems: 1000,
  codeLength: 512,
  nameLength: 200,
  noteLength: 4000,
  standChoices: 30,
  guessableGuestsPerDay: 300,
} as const
