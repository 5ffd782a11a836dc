/** What `kit/experiments/conformance.test.ts` checks this capability on. */
export const file = 'cart.py';

export const source = `def total(cart):
    if cart.closed:
        return 0
    time.sleep(5)
    return cart.sum + 1
def test_adds():
    total(None)
`;

export const condition = 'cart.closed';
export const memberError = "AttributeError: 'int' object has no attribute 'sum'";
export const reads = { timeZone: 'datetime.now()', locale: 'locale.strxfrm(a)', variable: "os.environ['SHOP_MODE']" };

export const manifests = [
  ['requirements.txt', 'six==1.16.0  # old\r\nrequests[socks] >= 2.0\n', { six: '1.16.0', requests: '>=2.0' }],
  ['pyproject.toml', 'version = "9.0"\ndependencies = ["six>=1.16"]\n', { six: '>=1.16' }],
  ['uv.lock', '[[package]]\nname = "six"\nversion = "1.16.0"\n', { six: '1.16.0' }],
];
