/** What `kit/locate/conformance.test.ts` checks this capability on. */
export const file = 'src/main/java/shop/Price.java';

export const source = `package shop;
import static shop.tax.Rates.rate;
public class Price {
  static final int LIMIT = 50;
  public int price(int total) {
    // Refunds have their own path.
    if (total > LIMIT)
      throw new IllegalArgumentException("Too much");
    return total * rate;
  }
  void hidden() {}
}
`;

export const imported = 'src/main/java/shop/tax/Rates.java';
export const otherFiles = { 'pom.xml': '', [imported]: 'package shop.tax;\n' };

export const lines = { import: 2, constant: 4, comment: 6, raises: 8, returns: 9 };

/** What is left in the folder of traces when the line `returns` has two hits. */
export const traceFiles = { 'all.jacoco': JSON.stringify({ test: null, profile: 'SF:shop/Price.java\nDA:9,2\n' }) };
