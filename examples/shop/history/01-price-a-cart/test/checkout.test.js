import assert from 'node:assert/strict';
import { test } from 'node:test';
import { checkout } from '../src/checkout.js';

test('adds up the lines of a cart', () => {
  const items = [
    { sku: 'PEN', cents: 300, quantity: 2 },
    { sku: 'PAD', cents: 450, quantity: 1 },
  ];
  assert.equal(checkout(items).subtotal, 1050);
});
