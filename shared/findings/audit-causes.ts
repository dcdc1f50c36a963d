/** The likely causes of a wrong figure in a table, as results name them. */
export const AUDIT_CAUSES = [
  'unit-factor-10',
  'length-unit',
  'gain-omitted',
  'db-as-linear',
  'dbd-as-dbi',
  'occupational-limit',
  'wrong-band-edge',
  'reflection',
  'linear-sum',
  'largest-only',
  'paths-omitted',
  'tolerance-omitted',
  'loss-or-duty-omitted',
  'other-standard',
] as const;
export type AuditCause = (typeof AUDIT_CAUSES)[number];
