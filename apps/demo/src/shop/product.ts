export interface Product {
  readonly sku: string;
  readonly name: string;
  readonly price: number;
  readonly picture: string;
}

export const PRODUCTS: readonly Product[] = [
  { sku: 'tea', name: 'Sencha', price: 8.5, picture: '🍵' },
  { sku: 'coffee', name: 'Espresso', price: 12, picture: '☕' },
  { sku: 'cocoa', name: 'Dark cocoa', price: 6.75, picture: '🍫' },
  { sku: 'honey', name: 'Wild honey', price: 9.25, picture: '🍯' },
];
