import assert from 'node:assert/strict';
import { test } from 'node:test';
import { checkout } from '../src/checkout.js';

test('a coupon takes its share off', () => {
  assert.equal(checkout([{ sku: 'LAMP', cents: 8900, quantity: 1 }], { coupon: 'WELCOME' }).discount, 890);
});
