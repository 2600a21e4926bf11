// The package ships no types. These are the parts in use.
declare module '@point-of-sale/barcode-parser' {
  export const GS1: {
    parse(code: {
      value: string
      fnc1?: boolean
      symbology?: string
    }): { elements: { ai?: string; label?: string; value: string }[] } | undefined
  }
}
