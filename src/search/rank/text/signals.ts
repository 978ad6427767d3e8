import type { TOPIC_WEIGHTS } from '../text-weights.js';
import { action } from './action.js';
import { coverage } from './coverage.js';
import { isObject } from './is-object.js';
import { nameFit } from './name-fit.js';
import { nameMatch } from './name-match.js';
import { obscurity } from './obscurity.js';
import { opening } from './opening.js';
import { referrals } from './referrals.js';
import { scopeMatch } from './scope-match.js';
import { sidePage } from './side-page.js';
import type { Signal } from './signal.js';
import { substance } from './substance.js';
import { textMatch } from './text-match.js';
import { use } from './use.js';
import { wordOrder } from './word-order.js';

/** To add a signal, write its file, list it here and give it a weight. */
export const SIGNALS: Readonly<Record<keyof typeof TOPIC_WEIGHTS, Signal>> = {
  coverage,
  textMatch,
  opening,
  nameMatch,
  nameFit,
  scopeMatch,
  wordOrder,
  action,
  substance,
  use,
  referrals,
  obscurity,
  isObject,
  sidePage,
};
