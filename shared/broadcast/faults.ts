export type MetadataName =
  'preferredContexts' | 'contexts' | 'programme' | 'language' | 'parentalRating' | 'programmeUrl' | 'assistedListening' | 'name'

export type FieldName =
  | MetadataName
  | 'otherEntry'
  | 'service'
  | 'addressType'
  | 'address'
  | 'broadcastId'
  | 'setId'
  | 'interval'
  | 'code'
  | 'standardQuality'
  | 'highQuality'
  | 'publicMetadata'
  | 'vendorData'
  | 'subgroupCount'
  | 'streams'
  | 'offeredStreams'
  | 'streamCount'
  | 'metadata'

/** The rule that a value breaks. */
export interface Rule {
  code:
    | 'missing'
    | 'empty'
    | 'repeated'
    | 'not_flag'
    | 'not_decimal'
    | 'not_hexadecimal'
    | 'not_address'
    | 'not_base64'
    | 'not_text'
    | 'wrong_service'
    | 'wrong_size'
    | 'too_long'
    | 'too_few_subgroups'
    | 'cut_off'
    | 'unreadable_entry'
    | 'code_needed'
    | 'address_type_needed'
  /** Limits are written as the code writes them, in decimal or hexadecimal. */
  params?: { min?: string; max?: string; entry?: MetadataName; type?: string }
}

/** What is wrong with one field. It never repeats the value, which may be a secret. */
export interface Fault extends Rule {
  field: FieldName
  /** The field's key in the code, such as `BN`. A field of a form has none. */
  key?: string
}

/** A broadcast that cannot be written. */
export class BroadcastError extends RangeError {
  constructor(readonly fault: Fault) {
    super(`${fault.field}: ${fault.code}`)
  }
}
