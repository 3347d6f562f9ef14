import type { OnlineSubject } from '../../core/subject.js';

export function vetPolicy(subject: OnlineSubject): void {
  subject.referee.start();
}
