/** Prices a cart. All amounts are in cents. */
export function checkout(items) {
  const subtotal = items.reduce((sum, item) => sum + item.cents * item.quantity, 0);
  return { subtotal, total: subtotal };
}
