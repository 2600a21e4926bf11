import ConfirmDialog, { type Question } from './ConfirmDialog.vue'

/** `if (await confirm({ title, text, action })) …`. Browser tests answer with `phone.confirm()`. */
export function useConfirm(): (question: Question) => Promise<boolean> {
  const overlay = useOverlay()
  return async question => (await overlay.create(ConfirmDialog, { destroyOnClose: true }).open({ question })) === true
}
