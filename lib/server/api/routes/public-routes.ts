import { publicApi } from '@/lib/contracts/public-api';
import { answerAsReporter, followReport } from '@/lib/server/issues/intake/follow-report';
import {
  filePublicReport,
  getPublicForm,
  getPublicFormPath,
  setPublicForm,
} from '@/lib/server/issues/intake/public-form';
import { routesOf } from '../http/route';

export const publicRoutes = routesOf(publicApi, {
  getPublicFormPath: ({ caller, params }) => getPublicFormPath(caller, params.id),
  setPublicForm: ({ caller, params, body }) => setPublicForm(caller, params.id, body.open),
  getPublicForm: ({ params }) => getPublicForm(params.secret),
  filePublicReport: ({ params, address, body }) => filePublicReport(params.secret, address, body),
  followReport: ({ params }) => followReport(params.secret),
  answerAsReporter: ({ params, body }) => answerAsReporter(params.secret, body.answer),
});
