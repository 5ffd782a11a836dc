/** What `kit/locate/conformance.test.ts` checks this capability on. */
export const file = 'price/price.go';

export const source = `package price
import . "example.test/shop/rates"
const LIMIT = 50
func Price(total int) int {
	// Refunds have their own path.
	if total > LIMIT {
		panic("Too much")
	}
	return total * rate
}
func hidden() {}
`;

export const otherFiles = { 'go.mod': 'module example.test/shop\n', 'rates/rates.go': 'package rates\n' };

export const lines = { import: 2, constant: 3, comment: 5, raises: 7, returns: 9 };
export const imported = 'rates/rates.go';

/** What is left in the folder of traces when the line `returns` has run twice. */
export const traceFiles = {
  '1.gocover': JSON.stringify({ test: null, profile: `mode: atomic\nexample.test/shop/${file}:9.2,9.21 1 2\n` }),
};
