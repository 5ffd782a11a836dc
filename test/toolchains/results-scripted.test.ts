/** AVA and Jasmine come from their registry. PHPUnit, RSpec and Minitest are the machine's own. */
import { expect, it } from 'vitest';
import { objections, reproduceAndProve, withResults } from './results-support';

const ava = (version: number) => ({
  name: `AVA ${version}`,
  files: {
    'package.json': JSON.stringify({ scripts: { test: 'ava' }, devDependencies: { ava: `^${version}` } }),
    'test/dead.js': "require('ava'); require('./missing');",
    'test/sum.js': `const test = require('ava');
      test('shows the total', (t) => t.is(require('../total'), 2));
      test('shows the total twice', (t) => t.fail());
      test('adds', (t) => t.pass());
      test.skip('rounds', () => {});`,
  },
  source: (total: number) => ({ 'total.js': `module.exports = ${total};\n` }),
  report: 'The test `shows the total` fails.',
  test: 'test/sum.js › shows the total',
  failing: ['test/dead.js › (the file as a whole)', 'test/sum.js › shows the total twice'],
});

const ruby = (total: number) => ({ 'lib/total.rb': `TOTAL = ${total}\n` });

it.each([
  ava(3),
  ava(6),
  {
    name: 'PHPUnit',
    settings: { test: 'phpunit' },
    files: {
      'phpunit.xml':
        '<phpunit cacheResult="false"><testsuites><testsuite name="all"><directory>tests</directory></testsuite></testsuites></phpunit>',
      'tests/SumTest.php': `<?php\nrequire 'total.php';\nclass SumTest extends PHPUnit\\Framework\\TestCase {
        function testTotal() { $this->assertSame(2, TOTAL); }
        function testTotalTwice() { $this->fail('no'); }
        function testAdds() { $this->assertTrue(true); }
        function testRounds() { $this->markTestSkipped(); }
      }`,
    },
    source: (total: number) => ({ 'total.php': `<?php const TOTAL = ${total};\n` }),
    report: 'SumTest::testTotal fails.',
    test: 'tests/SumTest.php › SumTest › testTotal',
    failing: ['tests/SumTest.php › SumTest › testTotalTwice'],
  },
  {
    name: 'RSpec',
    files: {
      'spec/sum_spec.rb': `require 'total'
        RSpec.describe 'Sum' do
          it('shows the total') { expect(TOTAL).to eq(2) }
          it('shows the total "twice"') { raise 'no' }
          it('adds') {}
          xit('rounds') {}
        end`,
    },
    source: ruby,
    report: 'The spec `shows the total` fails.',
    test: 'spec/sum_spec.rb › Sum › shows the total',
    failing: ['spec/sum_spec.rb › Sum › shows the total "twice"'],
  },
  {
    name: 'Minitest',
    files: {
      Rakefile: "require 'rake/testtask'\nRake::TestTask.new\n",
      'test/test_sum.rb': `require 'minitest/autorun'\nrequire 'total'
        class SumTest < Minitest::Test
          def test_total; assert_equal 2, TOTAL; end
          def test_total_twice; flunk; end
          def test_adds; pass; end
          def test_rounds; skip; end
        end`,
    },
    source: ruby,
    report: 'SumTest#test_total fails.',
    test: 'test/test_sum.rb › SumTest › test_total',
    failing: ['test/test_sum.rb › SumTest › test_total_twice'],
  },
])('proves the fix of a named test in $name, beside one that fails for another reason', async (project) => {
  const { files, source, report, settings } = project;
  const bug = await reproduceAndProve({ ...files, ...source(1) }, report, settings);
  expect(bug.tests).toEqual([project.test]);
  const proof = await bug.prove(source(2));
  expect(objections(proof)).toEqual([]);
  expect(proof['suite:tests'].summary).toContain('1 test of 1 kept passing');
  expect(proof['suite:already-failing'].details.toSorted()).toEqual(project.failing);
  expect(proof['guard:planted:tests'].result).toBe('passed');
});

it('reads Jasmine test by test, with the files, although a helper clears its reporters', async () => {
  const files = {
    'package.json': JSON.stringify({ scripts: { test: 'jasmine' }, devDependencies: { jasmine: '^5' } }),
    'spec/support/jasmine.json': JSON.stringify({ spec_dir: 'spec', spec_files: ['*.spec.js'], helpers: ['quiet.js'] }),
    'spec/quiet.js': 'jasmine.getEnv().clearReporters();',
    'spec/sum.spec.js': `describe('sum', () => {
      it('adds', () => expect(2).toBe(2));
      it('carries', () => expect(1).toBe(2));
      xit('rounds', () => {});
    });`,
  };
  await withResults(files, {}, async (results) => {
    expect((await results()).lines).toEqual([
      'failed spec/sum.spec.js › sum › carries',
      'passed spec/sum.spec.js › sum › adds',
      'skipped spec/sum.spec.js › sum › rounds',
    ]);
  });
});
