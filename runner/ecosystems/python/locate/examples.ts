/** What `kit/locate/conformance.test.ts` checks this capability on. */
export const file = 'shop/price.py';

export const source = `from .rates import rate
LIMIT = 50
def price(total):
    # Refunds have their own path.
    if total > LIMIT:
        raise ValueError('Too much')
    return total * rate
def _hidden():
    pass
`;

export const otherFiles = { 'pyproject.toml': '', 'shop/rates.py': 'rate = 2\n' };

export const lines = { import: 1, constant: 2, comment: 4, raises: 6, returns: 7 };
export const imported = 'shop/rates.py';

/** What the tracer leaves in its folder when the line `returns` has run twice. */
export const traceFiles = { '1.lines': JSON.stringify({ test: null, lines: [[file, lines.returns, 2]] }) };
