import { t } from '#shared/i18n'
import { messageOf } from '#shared/problem'
import { cardDraftOf, dropCardDraft, keepCardDraft } from '~/offline/card-drafts'
import { usePhoneStore } from '~/stores/phone'

const pictures = new Map<string, { picture: Ref<Blob | undefined>; loaded: Promise<void> }>()

/** The picture of a card whose lead is not saved yet. It survives a reload, and belongs to the identity that took it. */
export function useCardDraft() {
  const owner = usePhoneStore().identity?.id ?? 'visitor'
  const { picture, loaded } = pictures.get(owner) ?? load(owner)

  async function keepCard(card: Blob): Promise<void> {
    const [bytes] = await Promise.all([card.arrayBuffer(), loaded])
    await keepCardDraft(owner, bytes).catch((cause: unknown) => {
      throw new Error(t('card.notStored', { detail: messageOf(cause) }), { cause })
    })
    picture.value = card
  }

  async function dropCard(): Promise<void> {
    await loaded
    picture.value = undefined
    await dropCardDraft(owner)
  }

  return { picture, loaded, keepCard, dropCard }
}

function load(owner: string) {
  const picture = shallowRef<Blob>()
  const loaded = cardDraftOf(owner).then(
    bytes => void (picture.value = bytes && new Blob([bytes], { type: 'image/jpeg' })),
    (error: unknown) => console.error(error),
  )
  pictures.set(owner, { picture, loaded })
  return { picture, loaded }
}
