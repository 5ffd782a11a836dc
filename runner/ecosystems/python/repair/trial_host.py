"""Does a HostJob with one fork for each trial, which costs a few milliseconds and leaves nothing behind."""
import __future__, ast, contextlib, functools, importlib, importlib.machinery, io, json, os, re, signal, sys, time, types, unittest
import warnings

with open(os.environ['INQUEST_JOB'], encoding='utf-8') as job_file:
    job = json.load(job_file)
root = os.path.realpath(job['root'])
SHOWN = 2000
# A trial that blocks without computing gets this many times its limit by the clock, and these seconds more.
PATIENCE, GRACE = 25, 10
PYTEST_PARTS = {'_pytest', 'pluggy', 'iniconfig', 'packaging', 'pygments', 'exceptiongroup', 'tomli'}
# Preparing to compile only parts of a file costs about as much as compiling it this often.
FEW_VARIANTS = 3
compiled = {}
end_process = os._exit


def edited_files(splices):
    files = {}
    for name, start, end, text in splices:
        units = files.get(name, job['sources'][name]).encode('utf-16-le', 'surrogatepass')
        units = units[:2 * start] + text.encode('utf-16-le', 'surrogatepass') + units[2 * end:]
        files[name] = units.decode('utf-16-le', 'surrogatepass')
    return {os.path.join(root, name): compile_once(name, text.lstrip('\ufeff')) for name, text in files.items()}


def compile_once(name, text):
    """For all the trials of a variant, and outside their time. An error is kept for the trial that imports the file."""
    with contextlib.suppress(Exception):
        code = len(job['variants']) > FEW_VARIANTS and with_one_definition_compiled(name, text)
        if code:
            return code
    try:
        return compile(text, os.path.join(root, name), 'exec', dont_inherit=True)
    except Exception as error:
        return error


@functools.lru_cache(None)
def unedited(name):
    """A file's text and code, and the offsets at which each of its top-level definitions starts and ends."""
    text = job['sources'][name].lstrip('\ufeff')
    tree = ast.parse(text)
    offsets = [0] + [end.end() for end in re.finditer(r'\r\n?|\n|\Z', text)]
    definitions = [node for node in tree.body if hasattr(node, 'decorator_list')]
    first_lines = [min(part.lineno for part in [node, *node.decorator_list]) for node in definitions]
    spans = [(first, offsets[first - 1], offsets[node.end_lineno]) for first, node in zip(first_lines, definitions)]
    return text, compile(tree, os.path.join(root, name), 'exec', dont_inherit=True), spans


def bodies_in(code):
    return [one for one in code.co_consts if isinstance(one, types.CodeType)]


def outline(code):
    """All that a module's own code does, without the bodies of its functions and classes."""
    constants = [one.co_name if isinstance(one, types.CodeType) else repr(one) for one in code.co_consts]
    return code.co_code, code.co_names, constants


def with_one_definition_compiled(name, text):
    """Compiling a long file takes far longer than a trial. None unless the edits lie in the body of one definition."""
    source, whole, spans = unedited(name)
    line, start, end = next(span for span in reversed(spans) if text.startswith(source[:span[1]]))
    edited = text[start:end + len(text) - len(source)]
    if text != source[:start] + edited + source[end:] or not edited.endswith('\n'):
        return None
    flags = whole.co_flags & __future__.annotations.compiler_flag
    margin = '\n' * (line - 1)
    old, new = [compile(margin + part, whole.co_filename, 'exec', flags, True) for part in (source[start:end], edited)]
    if outline(old) != outline(new):
        return None
    [before], [after] = bodies_in(old), bodies_in(new)
    [replaced] = [one for one in bodies_in(whole) if (one.co_name, one.co_firstlineno) == (before.co_name, line)]
    return whole.replace(co_consts=tuple(after if one is replaced else one for one in whole.co_consts))


def is_own(path):
    return path.startswith(root + os.sep) and 'site-packages' not in path


def leave_libraries_untimed():
    """An input may be the first to need a slow library, which must not make it look endless."""
    original = importlib.machinery.SourceFileLoader.exec_module

    def exec_module(loader, module):
        if is_own(os.path.realpath(loader.path)):
            return original(loader, module)
        left, _ = signal.setitimer(signal.ITIMER_PROF, 0)
        try:
            return original(loader, module)
        finally:
            signal.setitimer(signal.ITIMER_PROF, left)

    importlib.machinery.SourceFileLoader.exec_module = exec_module


def load_from(edited, loaded):
    original = importlib.machinery.SourceFileLoader.get_code

    def get_code(loader, name):
        path = os.path.realpath(loader.path)
        if is_own(path):
            loaded.append(os.path.relpath(path, root))
        if isinstance(edited.get(path), Exception):
            raise edited[path]
        return edited.get(path) or compiled.get(path) or original(loader, name)

    importlib.machinery.SourceFileLoader.get_code = get_code


def show(value, *_, **__):
    print(repr(value))


@contextlib.contextmanager
def show_error(*_, **__):
    try:
        yield
    except Exception as error:
        print('threw', type(error).__name__)


class ShowChecks(ast.NodeTransformer):
    """Makes each assertion show the value that it checks, in place of judging it."""

    def visit_Assert(self, node):
        compares = isinstance(node.test, ast.Compare)
        contains = compares and isinstance(node.test.ops[0], (ast.In, ast.NotIn))
        subject = node.test.comparators[0] if contains else node.test.left if compares else node.test
        return ast.Expr(ast.Call(ast.Name('__show__', ast.Load()), [subject], []))

    def visit_Call(self, node):
        self.generic_visit(node)
        name = getattr(node.func, 'attr', '')
        if name == 'raises' or name.startswith('assertRaises'):
            node.func = ast.Name('__show_error__', ast.Load())
        elif re.match('assert[A-Z]', name):
            node.func = ast.Name('__show__', ast.Load())
        return node


def call_tests(scope):
    for name, value in list(scope.items()):
        if getattr(value, '__module__', None) != scope['__name__']:
            continue
        if isinstance(value, type):
            for method in [key for key in vars(value) if key.startswith('test')]:
                case = value(method) if issubclass(value, unittest.TestCase) else value()
                getattr(case, 'setUp', lambda: None)()
                getattr(case, method)()
        elif name.startswith('test') and callable(value):
            value()


def compile_program(source, path):
    tree = ast.parse(source, path)
    return compile(ast.fix_missing_locations(ShowChecks().visit(tree)) if job['observe'] else tree, path, 'exec')


def path_of(program):
    return os.path.join(root, program['file']) if program['file'] else '<stdin>'


def precompile(program):
    """For all its trials. One that has an error or a warning is left for them to compile."""
    if 'code' not in program:
        program['code'] = None
        with contextlib.suppress(Exception), warnings.catch_warnings():
            warnings.simplefilter('error')
            program['code'] = compile_program(program['source'], path_of(program))


def execute(program):
    path = path_of(program)
    module = types.ModuleType('harvested_test' if program['file'] else '__main__')
    vars(module).update(__file__=path, __show__=show, __show_error__=show_error)
    sys.modules[module.__name__] = module
    if program['file']:
        sys.path.extend([os.path.dirname(path), os.path.join(root, 'src')])
    exec(program['code'] or compile_program(program['source'], path), vars(module))
    if program['file']:
        call_tests(vars(module))


def own_seconds():
    """A clock that stands still while the machine holds this process up. Only Linux can tell that from waiting."""
    with contextlib.suppress(OSError, IndexError), open('/proc/self/schedstat') as figures:
        return time.monotonic() - int(figures.read().split()[1]) / 1e9
    return time.process_time()


def trial(program, edited):
    started, loaded, code, threw = own_seconds(), [], 0, None
    load_from(edited, loaded)
    leave_libraries_untimed()
    sys.stdout = sys.stderr = output = io.StringIO()
    os._exit = sys.exit
    try:
        try:
            execute(program)
        except Exception as error:
            code, threw = 1, (type(error).__name__ + ': ' + str(error)).replace(root, '.')[:SHOWN]
            if not job['observe'] and sys.excepthook is not sys.__excepthook__:
                sys.excepthook(*sys.exc_info())
    except SystemExit as request:
        code = request.code if isinstance(request.code, int) else int(request.code is not None)
    shown = re.sub(r' at 0x[0-9a-f]+|\n  File .*(?:\n    .*)*', '', output.getvalue()[:10 * SHOWN].replace(root, '.'))
    library = [name for name in list(sys.modules) if name.split('.')[0] in getattr(sys, 'stdlib_module_names', ())]
    # Tests that lend inputs often import pytest, which is slow. In the host it would hide edits of its own parts.
    if 'pytest' in sys.modules and not any(PYTEST_PARTS.intersection(name.split(os.sep)) for name in loaded):
        library.append('pytest')
    result = {'exitCode': code, 'shown': shown[:SHOWN].rstrip(), 'threw': threw, 'ms': 1000 * (own_seconds() - started)}
    return dict(result, loaded=loaded, library=library)


def in_fork(program, edited, seconds):
    reader, writer = os.pipe()
    child = os.fork()
    if child == 0:
        try:
            signal.setitimer(signal.ITIMER_PROF, seconds)
            signal.setitimer(signal.ITIMER_REAL, PATIENCE * seconds + GRACE)
            with os.fdopen(writer, 'w') as pipe:
                json.dump(trial(program, edited), pipe)
        finally:
            end_process(0)
    os.close(writer)
    with os.fdopen(reader) as pipe:
        reply = pipe.read()
    os.waitpid(child, 0)
    try:
        return json.loads(reply)
    except ValueError:
        return {'exitCode': None, 'shown': '', 'threw': None, 'ms': 0, 'loaded': [], 'library': []}


def warm_up(result):
    """What one trial had to import or compile, the next ones inherit."""
    for name in result.pop('library'):
        if name not in sys.modules:
            with contextlib.suppress(Exception):
                importlib.import_module(name)
    for path in [os.path.join(root, name) for name in result['loaded']]:
        if path not in compiled:
            with contextlib.suppress(Exception), open(path, 'rb') as source:
                compiled[path] = compile(source.read(), path, 'exec', dont_inherit=True)


with open(job['results'], 'a') as results:
    number = 0
    for splices in job['variants']:
        is_wanted = number + len(job['programs']) > job['skip'] and 1000 * time.time() < job['deadline']
        edited = edited_files(splices) if is_wanted else {}
        for program in job['programs']:
            number += 1
            if number > job['skip'] and 1000 * time.time() < job['deadline']:
                precompile(program)
                result = in_fork(program, edited, job['trialMs'] / 1000 + (0 if compiled else 2))
                warm_up(result)
                if not job['listLoaded']:
                    del result['loaded']
                print(json.dumps(result), file=results, flush=True)
