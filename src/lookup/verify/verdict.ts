import type { VerifyAnswer } from '../../model/answers.js';
import type { Hit } from '../objects.js';

export type Status = VerifyAnswer['symbols'][number]['status'];

/** What is known of one name. */
export interface Verdict {
  status: Status;
  /** Set exactly where the name counts as documented. */
  hit?: Hit;
  documentedAs: string[];
  /** Real names that may have been meant, before those that merely look alike. */
  suggestions?: string[];
  note?: string | undefined;
}
