import { it } from 'vitest';
import { fenced } from '@/test/support/reproduce';
import { BACKSTOP, expectMainJob } from './support/main-job';

const source = (operator: string) => `package shop

import "github.com/dustin/go-humanize"

func Fee(cents int) int {
	if cents ${operator} 5000 {
		return 0
	}
	return 400
}

func Label(cents int) string {
	return humanize.Comma(int64(cents))
}
`;

const TESTS = `package shop

import "testing"

func TestFee(t *testing.T) {
	for name, one := range map[string][2]int{"small": {100, 400}, "large": {6000, 0}, "huge": {90000, 0}} {
		t.Run(name, func(t *testing.T) {
			if Fee(one[0]) != one[1] {
				t.Fail()
			}
		})
	}
}

func TestLabel(t *testing.T) {
	if Label(1200) != "1,200" {
		t.Fail()
	}
}

func TestUnrelated(t *testing.T) { t.Fatal(Label(1)) }
`;

const SUMS = `github.com/dustin/go-humanize v1.0.1 h1:GzkhY7T5VNhEkwH0PVJgjz+fX1rhBrR7pRT3mDkpeCY=
github.com/dustin/go-humanize v1.0.1/go.mod h1:Mu1zIs6XwVuF/gI1OepvI0qD18qycQx+mFykh5fBlto=
`;

it('takes a report about a Go module to a proven fix', BACKSTOP, () =>
  expectMainJob({
    files: {
      'go.mod': 'module example.test/shop\n\ngo 1.21\n\nrequire github.com/dustin/go-humanize v1.0.1\n',
      'go.sum': SUMS,
      'fee_test.go': TESTS,
    },
    file: 'fee.go',
    source,
    report: `An order of exactly 50 pays for shipping\n${fenced('go', 'fmt.Println(shop.Fee(5000)) // got 400, expected 0')}`,
  }),
);
