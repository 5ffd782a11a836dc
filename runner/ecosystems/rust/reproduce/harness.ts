/** Builds and runs an example as an integration test of its crate. */
import { posix } from 'node:path';
import type { Harness } from '@/runner/ecosystems/kit/reproduce/compiled/dialect';
import { DID_NOT_END, logHas, logMatches } from '@/runner/ecosystems/kit/reproduce/compiled/script';
import { escapePattern } from '@/runner/ecosystems/kit/reproduce/source-text';
import { quote as shellWord } from '@/runner/sandbox/shell';
import { linesOfChecks } from './dialect';
import type { Crate } from './project';

export const TARGET = 'reported_example';
/** Those that the report turns on, that the compiler asked for, or that are named after a crate which the code uses. */
export function featuresOf({ features }: Crate, code: string, reportText: string): string[] {
  const lists =
    `${code}\n${reportText}`.match(
      /\bfeatures? ?=? ?\[[^\]]{0,300}\]|--features[ =]\S{1,200}|\/\/ features: .*|[\w-]{1,40}[`"']? feature\b|\bfeature [`"'][\w-]{1,40}/g,
    ) ?? [];
  const asked = lists.flatMap((text) => text.match(/[\w-]+/g) ?? []);
  const isUsed = (feature: string) =>
    new RegExp(String.raw`(?<![\w:])${escapePattern(feature.replaceAll('-', '_'))}(?:_json)?::`).test(code);
  return features.filter(
    (one) => !/^(?:default|std|alloc|core|nightly|unstable)$/.test(one) && (asked.includes(one) || isUsed(one)),
  );
}

export function harnessOf(crate: Crate, features: string[], source: string): Harness {
  const kind = crate.findsTests ? 'test' : 'example';
  const folder = shellWord(posix.join(crate.folder, `${kind}s`));
  const options = [
    crate.folder !== '.' && `--manifest-path ${shellWord(`${crate.folder}/Cargo.toml`)}`,
    `--workspace --${kind} ${TARGET}`,
    features.length > 0 && `--features ${shellWord(features.join(','))}`,
  ];
  const lines = linesOfChecks(source).join('|');
  return {
    before: `# Cargo finds a test only in its package, so the file lies there while the script runs.\nfolder=${folder}\n[ -d "$folder" ] || { mkdir "$folder" && made=$folder; } || exit 125`,
    file: `"$folder/${TARGET}.rs"`,
    cleanUp: `rm -f "$folder/${TARGET}.rs"; [ -z "$made" ] || rmdir "$made"`,
    run: `cargo test --offline --quiet ${options.filter(Boolean).join(' ')} -- --nocapture --format pretty`,
    started: '^running 1 test',
    passed: '^test result: ok. 1 passed',
    failedCheck: logMatches(`panicked at .*${TARGET}.rs:(${lines || 0}):|test did not panic`),
    refused: `grep -A1 'panicked at .*${TARGET}.rs:' "$log" | grep -q '^called .Result::unwrap'`,
    hang: logHas(DID_NOT_END),
  };
}
