const { TEST_NAME, TEST_FILE, TEST_ALONE, TEST_RESULT, NODE_TEST_CONTEXT } = process.env;
const isItsFile = (path) => ('/' + path).endsWith('/' + TEST_FILE);
if (NODE_TEST_CONTEXT) {
  if (TEST_ALONE && !isItsFile(process.argv[1])) process.exit(0);
  delete process.env.TEST_ALONE;
} else {
  const { prototype } = require('node:stream').Readable;
  const { emit } = prototype;
  const open = [];
  prototype.emit = function (type, test) {
    if (type === 'test:start') open[test.nesting] = test.name;
    if (
      (type === 'test:pass' || type === 'test:fail') &&
      !test.skip &&
      !test.todo &&
      isItsFile(test.file ?? TEST_FILE)
    ) {
      const isIt = [...open.slice(0, test.nesting), test.name].join(' › ') === TEST_NAME;
      // With no name it is about the file, which has loaded if any of its tests ran.
      const result = isIt || (!TEST_NAME && isItsFile(test.name)) ? type : !TEST_NAME && 'test:pass';
      if (result) require('node:fs').appendFileSync(TEST_RESULT, result + '\n');
    }
    return emit.apply(this, arguments);
  };
}
