/** What a way of matching costs, and the reasons to give for it as bits of `REASON`. */
export interface Fit {
  cost: number;
  reasons: number;
}

export const PERFECT: Fit = { cost: 0, reasons: 0 };

export const plus = (a: Fit, b: Fit): Fit => ({ cost: a.cost + b.cost, reasons: a.reasons | b.reasons });
