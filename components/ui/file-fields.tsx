import { FileUp } from 'lucide-react';
import { useState } from 'react';
import { problemOf } from '@/lib/client/call';
import { readTextFile } from '@/lib/client/files';
import { buttonClass } from './button';
import { TextField, type TextFieldProps } from './fields';
import { Notice } from './notice';

interface FileButtonProps {
  multiple?: boolean;
  small?: boolean;
  onFiles: (files: File[]) => void;
  children: string;
}

export function FileButton({ multiple, small = true, onFiles, children }: FileButtonProps) {
  return (
    <label className={`${buttonClass({ small })} relative cursor-pointer outline-accent has-focus-visible:outline-2`}>
      <FileUp />
      {children}
      <input
        type="file"
        multiple={multiple}
        className="sr-only"
        onChange={({ target }) => {
          onFiles([...(target.files ?? [])]);
          // Otherwise choosing the same file again, once it is corrected, would not count as a change.
          target.value = '';
        }}
      />
    </label>
  );
}

type CodeFieldProps = TextFieldProps & { limit: number; onChange: (text: string) => void };

/** A text area for code, which may be pasted or loaded from a file. */
export function CodeField({ limit, ...field }: CodeFieldProps) {
  const [problem, setProblem] = useState<string | null>(null);

  async function load([file]: File[]) {
    if (!file) return;
    try {
      field.onChange(await readTextFile(file, limit));
      setProblem(null);
    } catch (error) {
      setProblem(problemOf(error));
    }
  }

  return (
    <div className="space-y-2">
      <TextField code rows={8} aside={<FileButton onFiles={load}>Load a file</FileButton>} {...field} />
      {problem && <Notice tone="bad">{problem}</Notice>}
    </div>
  );
}
