<script setup lang="ts">
import type { EventWithGates } from '#shared/api/events'
import type { GuestChanges } from '#shared/api/guests'
import { joinFacts } from '#shared/i18n'
import { LIMITS } from '#shared/limits'
import { useConfirm } from '~/components/ui/useConfirm'
import { newId } from '~/offline/database'
import { useNoticeStore } from '~/stores/notice'
import { usePhoneStore } from '~/stores/phone'
import { findDoubles } from './doubles'

const { event } = defineProps<{ event: EventWithGates }>()
const emit = defineEmits<{ open: [id: string]; close: [] }>()

const phone = usePhoneStore()
const notice = useNoticeStore()
const confirm = useConfirm()
const form = useTemplateRef('form')
const id = newId()
const code = ref('')

function show(guestId: string): void {
  code.value = ''
  form.value?.release()
  emit('open', guestId)
}

async function add(details: GuestChanges): Promise<void> {
  // After a lost reply, the guest would be their own double.
  const doubles = (await findDoubles(event.id, details)).filter(guest => guest.id !== id)
  const question = {
    title: t('guests.doubles.title'),
    text: doubles.map(({ name, company, email }) => joinFacts(name, company, email)).join('\n'),
    action: t('guests.doubles.addAnyway'),
    isSafe: true,
  }
  if (doubles.length > 0 && !(await confirm(question))) return
  const body = { name: '', ...details, id, code: code.value.trim() || undefined }
  await phone.api('POST /events/:event/guests', { params: { event: event.id }, body })
  notice.show(t('guests.new.done'))
  show(id)
}
</script>

<template>
  <SidePanel :title="t('guests.new.title')" :text="t('guests.new.help')" :has-changes="code !== ''" @close="emit('close')">
    <GuestForm ref="form" :shares-by-default="event.sharesByDefault" :action="t('guests.new.action')" :save="add">
      <UFormField :label="t('guests.new.code')" :help="t('guests.new.codeHelp')">
        <UInput v-model="code" autocomplete="off" :maxlength="LIMITS.codeLength" />
      </UFormField>
      <template #hint="{ draft }">
        <GuestDoubles :event-id="event.id" :name="draft.name" :email="draft.email" @open="show($event.id)" />
      </template>
    </GuestForm>
  </SidePanel>
</template>
