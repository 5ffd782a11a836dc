/** Each project has a real dependency, and a test that holds only while its own code says 2. */
import { expect, it } from 'vitest';
import type { CheckoutRequest } from '@/runner/workspace/types';
import { createRepository } from '@/test/support/repository';
import { withTestCheckout, withTestContext } from '@/test/support/workspace';

const GO = {
  files: (value: number) => ({
    'go.mod': 'module shop\n\ngo 1.21\n\nrequire github.com/google/uuid v1.6.0\n',
    'go.sum': [
      'github.com/google/uuid v1.6.0 h1:NIvaJDMOsjHA8n1jAhLSgzrAzy1Hgr+hNrb57e+94F0=',
      'github.com/google/uuid v1.6.0/go.mod h1:TIyPZe4MgqvfeYDBFedMoGGpEw/LqOeaOT+nhxU+yHo=\n',
    ].join('\n'),
    'shop.go': `package shop\n\nimport "github.com/google/uuid"\n\nfunc Total() int { return ${value} + int(uuid.Nil[0]) }\n`,
    'shop_test.go':
      'package shop\n\nimport "testing"\n\nfunc TestTotal(t *testing.T) { if Total() != 2 { t.Fatal("wrong total") } }\n',
  }),
  older: {
    'go.mod': 'module shop\n\ngo 1.21\n\nrequire github.com/google/uuid v1.5.0\n',
    'go.sum': [
      'github.com/google/uuid v1.5.0 h1:1p67kYwdtXjb0gL0BPiP1Av9wiZPo5A8z2cWkTZ+eyU=',
      'github.com/google/uuid v1.5.0/go.mod h1:TIyPZe4MgqvfeYDBFedMoGGpEw/LqOeaOT+nhxU+yHo=\n',
    ].join('\n'),
  },
  stored: [
    'ls ~/go/pkg/mod/github.com/google; go list -m github.com/google/uuid',
    /@v1.5.0\n.*@v1.6.0\n.* v1.5.0/,
  ] as const,
  cold: /^(?:runtime|github\.com\S+)$/m,
};

const RUST = {
  files: (value: number) => ({
    'Cargo.toml': '[package]\nname = "shop"\nversion = "0.1.0"\nedition = "2021"\n\n[dependencies]\nitoa = "1"\n',
    // Cargo would not run this script again for a change of the file that it reads.
    'build.rs': `fn main() {
      println!("cargo:rerun-if-env-changed=UNUSED");
      println!("cargo:rustc-env=TOTAL={}", std::fs::read_to_string("total.txt").unwrap());
    }`,
    'total.txt': String(value),
    'src/lib.rs': '#[test]\nfn total() { assert_eq!(env!("TOTAL"), itoa::Buffer::new().format(2), "wrong total"); }\n',
  }),
  older: {
    'Cargo.toml': '[package]\nname = "shop"\nversion = "0.1.0"\nedition = "2021"\n\n[dependencies]\nitoa = ">=1"\n',
  },
  stored: ['ls ~/.cargo/registry/cache/*', /itoa-1/] as const,
  cold: /Compiling itoa/,
};

const MAVEN = {
  files: (value: number) => ({
    'pom.xml': `<project><modelVersion>4.0.0</modelVersion><groupId>shop</groupId><artifactId>shop</artifactId><version>1</version>
      <properties><maven.compiler.source>8</maven.compiler.source><maven.compiler.target>8</maven.compiler.target></properties>
      <dependencies><dependency><groupId>junit</groupId><artifactId>junit</artifactId><version>4.13.2</version></dependency></dependencies>
    </project>`,
    'src/main/java/Shop.java': `class Shop { static int total() { return ${value}; } }`,
    'src/test/java/ShopTest.java':
      'public class ShopTest { @org.junit.Test public void total() { org.junit.Assert.assertEquals("wrong total", 2, Shop.total()); } }',
  }),
  cold: /Downloading/,
};

it.each([
  ['Go', GO],
  ['Rust', RUST],
  ['Maven', { ...MAVEN, older: { 'pom.xml': MAVEN.files(2)['pom.xml'].replace('4.13.2', '4.12') }, stored: null }],
])(
  'sets a %s project up once, and tests each checkout offline with its own code',
  async (_, { files, older, stored, cold }) => {
    const repository = createRepository();
    const old = repository.commit('Older', { ...files(2), ...older });
    repository.commit('Start', files(1));
    // Go names what it compiles only when asked.
    const settings = { env: { GOFLAGS: '-v' } };
    await withTestContext(repository.path, { settings }, async ({ workspace }, events) => {
      const test = async (request: Partial<CheckoutRequest>, after = 'true') => {
        const attempt = await workspace.withCheckout({ commit: workspace.base, ...request }, (checkout) =>
          checkout.run({ label: 'Tests', command: `${workspace.config.test} && { ${after}; }`, timeoutSeconds: 200 }),
        );
        if (!attempt.ok) throw new Error(`${attempt.failure.reason}\n${attempt.failure.run?.output}`);
        return attempt.value.run;
      };
      expect(await test({ patch: repository.patchFor(files(2)) })).toMatchObject({ exitCode: 0 });
      expect((await test({})).output).toContain('wrong total');

      const runs = events.flatMap(({ run }) => run ?? []);
      expect(runs.map(({ label }) => label)).toEqual(['Set-up', 'Build', 'Tests', 'Build', 'Tests']);
      for (const { output } of runs.slice(1)) expect(output).not.toMatch(cold);

      // An older commit runs with today's dependencies, and its own start from them.
      const shortcuts = { dependencies: 'nearest', fromSource: true } as const;
      expect(await test({ commit: old, shortcuts })).toMatchObject({ exitCode: 0 });
      if (!stored) return;
      const exact = await test({ commit: old }, stored[0]);
      expect(exact).toMatchObject({ exitCode: 0, output: expect.stringMatching(stored[1]) });
      expect(exact.output).not.toMatch(cold);
    });
  },
);

it('compiles a Maven project for Java 8 where the JDK refuses its own version', async () => {
  const files = MAVEN.files(2);
  const repository = createRepository();
  repository.commit('Start', { ...files, 'pom.xml': files['pom.xml'].replaceAll('>8<', '>1.5<') });
  await withTestCheckout(repository.path, {}, async ({ sh, workspace }) => {
    expect((await sh(workspace.config.test ?? '')).stdout).toContain('Tests run: 1, Failures: 0');
  });
});

it('gives a uv project pytest, though it pins a Python that is not there', async () => {
  const repository = createRepository();
  repository.commit('Start', {
    '.python-version': '3.99\n',
    'pyproject.toml': '[project]\nname = "shop"\nversion = "1"\nrequires-python = ">=3.8"\n',
    'uv.lock':
      'version = 1\nrequires-python = ">=3.8"\n\n[[package]]\nname = "shop"\nversion = "1"\nsource = { virtual = "." }\n',
    'test_shop.py': 'import sys\n\ndef test_environment():\n    assert sys.prefix.endswith(".venv")\n',
  });
  await withTestCheckout(repository.path, {}, async ({ sh, workspace, events }) => {
    expect((await sh(workspace.config.test ?? '')).stdout).toContain('1 passed');
    expect(events.filter(({ run }) => run?.label === 'Set-up')).toHaveLength(1);
  });
});

it('tests a Rust workspace without its fuzzer, whose git dependency is gone', async () => {
  const crate = (name: string) => `[package]\nname = "${name}"\nversion = "0.1.0"\n`;
  const repository = createRepository();
  repository.commit('Start', {
    'Cargo.toml': `${crate('shop')}[workspace]\nmembers = ["fuzz"]\n`,
    'Cargo.lock': `version = 3\n[[package]]\nname = "other"\nversion = "1.0.0"\nsource = "git+file://${repository.path}/gone#${'1'.repeat(40)}"\n[[package]]\nname = "shop-fuzz"\nversion = "0.1.0"\ndependencies = ["other"]\n`,
    'src/lib.rs': '#[test]\nfn total() {}\n',
    'fuzz/Cargo.toml': `${crate('shop-fuzz')}[dependencies]\nlibfuzzer-sys = "0.4"\nother = { git = "file://${repository.path}/gone", features = ["all"] }\n`,
    'fuzz/src/main.rs': 'fn main() { other::compare() }\n',
  });
  await withTestCheckout(
    repository.path,
    { settings: { env: { CARGO_NET_RETRY: '0' } } },
    async ({ sh, workspace }) => {
      expect((await sh(workspace.config.test ?? '')).run).toMatchObject({
        exitCode: 0,
        output: expect.stringContaining('1 passed'),
      });
    },
  );
});
