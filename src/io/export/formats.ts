export const EXPORT_FORMATS = ['svg', 'tex', 'csv', 'dot', 'trace'] as const;

export type ExportFormat = (typeof EXPORT_FORMATS)[number];
