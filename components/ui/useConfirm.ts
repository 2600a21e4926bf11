import ConfirmDialog from './ConfirmDialog.vue'

export interface Question {
  /** Names what will go: "Erase 12 guests?" */
  title: string
  /** What follows from it. Line breaks are kept. */
  text?: string
  /** The button's label, a verb. */
  action: string
  cancel?: string
  /** For an action that destroys nothing: its button is not red. */
  isSafe?: boolean
  /** Shown under the text, such as a field that the action needs. */
  content?: () => VNode
  /** Runs while the dialog is open. A failure is shown there, and can be tried again. */
  run?: () => Promise<unknown>
}

/** `if (await confirm({ title, text, action })) …`. Browser tests answer with `phone.confirm()`. */
export function useConfirm(): (question: Question) => Promise<boolean> {
  const overlay = useOverlay()
  return async question => (await overlay.create(ConfirmDialog, { destroyOnClose: true }).open({ question })) === true
}
