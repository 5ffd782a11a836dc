import { dispatch } from '@/lib/server/api/dispatch';
import { openRunnerShortcut } from '@/lib/server/api/runner-shortcut';

// A development server would go on answering runners with the code from before an edit.
if (process.env.NODE_ENV === 'production') openRunnerShortcut(dispatch);

export { dispatch as DELETE, dispatch as GET, dispatch as PATCH, dispatch as POST, dispatch as PUT };
