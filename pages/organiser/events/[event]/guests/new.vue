<script setup lang="ts">
import type { EventWithGates } from '#shared/api/events'
import type { GuestChanges } from '#shared/api/guests'
import { LIMITS } from '#shared/limits'
import { useDesk } from '~/components/desk/useDesk'
import { newId } from '~/offline/database'
import { useNoticeStore } from '~/stores/notice'
import { usePhoneStore } from '~/stores/phone'

defineProps<{ event: EventWithGates }>()

const phone = usePhoneStore()
const notice = useNoticeStore()
const { params, page } = useDesk()
const id = newId()
const code = ref('')

async function add(details: GuestChanges): Promise<void> {
  await phone.api('POST /events/:event/guests', {
    params,
    body: { name: '', ...details, id, code: code.value.trim() || undefined },
  })
  notice.show(t('guests.new.done'))
  await navigateTo(`${page}/guests/${id}`, { replace: true })
}
</script>

<template>
  <PageSection :title="t('guests.new.title')" :text="t('guests.new.help')" class="max-w-2xl">
    <GuestForm :shares-by-default="event.sharesByDefault" :action="t('guests.new.action')" :save="add">
      <UFormField :label="t('guests.new.code')" :help="t('guests.new.codeHelp')">
        <UInput v-model="code" autocomplete="off" :maxlength="LIMITS.codeLength" />
      </UFormField>
    </GuestForm>
  </PageSection>
</template>
