import assert from 'node:assert/strict';
import { test } from 'node:test';
import { checkout } from '../src/checkout.js';

test('a small order pays for shipping', () => {
  assert.equal(checkout([{ sku: 'PEN', cents: 300, quantity: 1 }]).shipping, 490);
});

test('a large order ships free', () => {
  assert.equal(checkout([{ sku: 'LAMP', cents: 8900, quantity: 1 }]).shipping, 0);
});
