/** Notes every error that is thrown through the project's code, whether or not something catches it. */
import type { Preload } from '../preload';

export interface ErrorWatch {
  /** Where each process appends its errors, as lines of JSON. */
  folder: string;
  roots: string[];
}

const node = (watch: ErrorWatch) => String.raw`'use strict';
const { appendFileSync, mkdirSync } = require('node:fs');
const { folder, roots } = ${JSON.stringify(watch)};
const noted = new Set();

function note(description) {
  const [, name, message] = /^(\w+)(?: \[\w+\])?: ?(.*)/.exec(description) ?? [];
  for (const [, path, line] of description.matchAll(/^ +at .*?(?:file:\/\/|[ (])?(\/[^():\n]+):(\d+):\d+\)?$/gm)) {
    const root = roots.find((candidate) => path.startsWith(candidate + '/'));
    if (!name || !root || /\/node_modules\/|\]$/.test(path)) continue;
    const entry = JSON.stringify({ name, message, file: path.slice(root.length + 1), line: Number(line) });
    if (noted.has(entry)) return;
    noted.add(entry);
    mkdirSync(folder, { recursive: true });
    return appendFileSync(folder + '/' + process.pid, entry + '\n');
  }
}

try {
  const session = new (require('node:inspector').Session)();
  session.connect();
  session.on('Debugger.paused', ({ params }) => {
    note(String(params.data?.description));
    session.post('Debugger.resume');
  });
  session.post('Debugger.enable');
  session.post('Debugger.setPauseOnExceptions', { state: 'all' });
} catch {
  // The parent process of "node --test" has no inspector, and runs none of the project's code.
}
`;

const python = (watch: ErrorWatch) => String.raw`
import json, os, sys, threading

watch = json.loads(${JSON.stringify(JSON.stringify(watch))})
noted = set()
files = {}


def from_root(name):
    if name not in files:
        path = os.path.abspath(name)
        is_own = not path.endswith(">") and "site-packages/" not in path and "venv/" not in path
        files[name] = next((path[len(root) + 1:] for root in watch["roots"] if is_own and path.startswith(root + "/")), None)
    return files[name]


def in_frame(frame, event, argument):
    if event == "exception":
        name, message = argument[0].__name__, str(argument[1]).split("\n")[0]
        if (name, message) not in noted:
            noted.add((name, message))
            os.makedirs(watch["folder"], exist_ok=True)
            entry = {"name": name, "message": message, "file": from_root(frame.f_code.co_filename), "line": frame.f_lineno}
            with open("%s/%d" % (watch["folder"], os.getpid()), "a") as output:
                output.write(json.dumps(entry) + "\n")
    return in_frame


def on_call(frame, event, argument):
    if from_root(frame.f_code.co_filename):
        frame.f_trace_lines = False
        return in_frame


threading.settrace(on_call)
sys.settrace(on_call)
`;

export const errorScripts = (watch: ErrorWatch): Preload => ({ node: node(watch), python: python(watch) });
