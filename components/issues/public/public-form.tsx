'use client';

import { useQuery } from '@tanstack/react-query';
import { useParams } from 'next/navigation';
import { TextField } from '@/components/ui/fields';
import { Form } from '@/components/ui/form';
import { call } from '@/lib/client/call';
import { read } from '@/lib/client/read';
import { useDraftForm } from '@/lib/client/use-draft-form';
import { api } from '@/lib/contracts/api';
import { PublicReport } from '@/lib/contracts/public-api';
import { PublicPage } from './public-page';

const BLANK: PublicReport = { title: '', description: '', steps: '', environment: '', name: '' };

function Fields({ secret }: { secret: string }) {
  const { field, form } = useDraftForm({
    name: `public.${secret}`,
    initial: BLANK,
    shape: PublicReport,
    toBody: (values) => values,
    send: (body) => call(api.filePublicReport, { params: { secret }, body }),
    goTo: ({ path }) => path,
  });
  return (
    <Form {...form} submitLabel="Send the report">
      <TextField
        {...field.title}
        label="Summary"
        placeholder="Checkout shows a total of 0.00 with a gift card"
        autoFocus
      />
      <TextField
        {...field.description}
        label="What happened"
        rows={5}
        hint="And what you expected instead. Leave out passwords and personal data."
      />
      <TextField {...field.steps} label="Steps to see it (optional)" rows={3} />
      <div className="grid gap-4 sm:grid-cols-2">
        <TextField {...field.environment} label="Device or version (optional)" />
        <TextField {...field.name} label="Your name (optional)" autoComplete="name" />
      </div>
    </Form>
  );
}

export function PublicForm() {
  const { secret } = useParams<{ secret: string }>();
  const query = useQuery(read(['public-form', secret], api.getPublicForm, { params: { secret } }));
  return (
    <PublicPage query={query} what="form">
      {({ project }) => (
        <>
          <h1 className="text-lg font-semibold tracking-tight">Report a problem with {project}</h1>
          <p className="mt-1 mb-5 text-muted">You get a private link on which to follow it.</p>
          <Fields secret={secret} />
        </>
      )}
    </PublicPage>
  );
}
