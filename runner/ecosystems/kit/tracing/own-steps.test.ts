import { expect, it } from 'vitest';
import { ecosystemsWith } from '@/runner/ecosystems';

function stepsOf(name: string, source: string) {
  const { inline } = ecosystemsWith('tracing').find((ecosystem) => ecosystem.name === name).tracing;
  return inline.ownSteps(inline.parse(source));
}

it.each([
  ['node', "const r = require('./').f();\nconst want = {};\nif (r !== want.a.b) process.exit(1);", 'want.a.b'],
  ['node', "import { f } from './a.js';\nconst r = f();\nconsole.log(r);\nconst w = JSON.parse('x');", "parse('x')"],
  ['python', 'import kit, json\nassert kit.f() == 1\nassert kit.g() == json.loads("x")', 'json.loads("x")'],
])('keeps a step of the script itself: %s %j', (name, source, step) => {
  expect(stepsOf(name, source)).toContain(step);
});

it.each([
  ['node', "let got;\nconst n = require('./').each((x) => (got = x));\ngot.total;", 'got.total'],
  ['node', "const o = {};\nconst { fill } = require('./');\nconsole.log(fill(o), o.a.b);", 'o.a.b'],
  ['node', "const o = {};\nconst n = require('./').fill({ o });\no.a.b;", 'o.a.b'],
  ['node', "const ok = require('./').ok() || null.x;", 'null.x'],
  ['node', "if (require('./').ok()) process.exit(0);\nnull.x;", 'null.x'],
  ['node', "const r = require('./').f();\nthrow new Error('wrong');", 'wrong'],
  ['node', "require('./polyfill');\nJSON.parse('[1,]');", 'parse'],
  ['node', "const n = require('./').load();\nprocess.env.KEY.trim();", 'trim'],
  ['python', 'import kit\ngot = []\ndef note(x):\n    got.append(x)\nn = kit.each(note)\ngot[0]', 'got[0]'],
  ['python', 'import kit\na = []\nb = a\nn = kit.fill(a)\nb[0]', 'b[0]'],
  ['python', 'import kit\nassert kit.f() == 1, {}["x"]', '"x"'],
  ['python', 'import kit, pathlib\nn = kit.save()\npathlib.Path("out").read_text()', 'read_text'],
  ['node', "const o = {};\nsetTimeout(() => o.a.b);\nconst n = require('./').fill(o);", 'o.a.b'],
  ['python', 'import kit\nr = kit.f()\nif r == 3:\n    exit(0)\n1 / 0', '1 / 0'],
  ['node', "const a = {};\nconst b = a;\nfunction c() { require('./').f(); b.x.y; }\nrequire('./').fill(a);", 'b.x.y'],
  ['node', "const n = require('./').save();\nfs.readFileSync('out');", 'readFileSync'],
  ['python', 'import kit\nif not kit.f():\n    print("got " + 1)\n    exit(1)', 'got'],
  ['python', 'import kit\ndef main():\n    if kit.f():\n        return\n    1 / 0', '1 / 0'],
  ['python', 'import kit, json\nkit.install()\njson.loads("[1,]")', 'loads'],
  ['python', 'import kit_codecs\n"a".encode("kit")', 'encode'],
])('leaves out a step that the project may decide: %s %j', (name, source, step) => {
  expect(stepsOf(name, source)).not.toContain(step);
});
