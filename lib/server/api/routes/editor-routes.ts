import { editorApi } from '@/lib/contracts/editor-api';
import { makeReproducer } from '@/lib/server/investigation/editor/make-reproducer';
import { cancelEditorRun, runInEditor } from '@/lib/server/investigation/editor/run-in-editor';
import { getEditor, getEditorRun } from '@/lib/server/investigation/editor/view-editor-run';
import { routesOf } from '../http/route';

export const editorRoutes = routesOf(editorApi, {
  getEditor: ({ caller, params }) => getEditor(caller, params.id),
  runInEditor: ({ caller, params, body }) => runInEditor(caller, params.id, body),
  getEditorRun: ({ caller, params }) => getEditorRun(caller, params.id),
  cancelEditorRun: ({ caller, params }) => cancelEditorRun(caller, params.id),
  makeReproducer: ({ caller, params, body }) => makeReproducer(caller, params.id, body),
});
