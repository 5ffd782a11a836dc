import assert from 'node:assert/strict';
import { test } from 'node:test';
import { checkout } from '../src/checkout.js';

test('express delivery is charged on any order', () => {
  assert.equal(checkout([{ sku: 'LAMP', cents: 8900, quantity: 1 }], { speed: 'express' }).shipping, 1290);
});
