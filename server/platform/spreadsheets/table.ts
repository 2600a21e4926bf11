/** Rows of text on their way into a file. */
export interface Table {
  /** Names the sheet, and ends the file's name. */
  name: string
  header: string[]
  /** The rows, some hundreds at a time. A writer holds one batch, and asks for the next when the last has left. */
  batches: AsyncIterable<string[][]> | Iterable<string[][]>
}
