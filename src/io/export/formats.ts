export const EXPORT_FORMATS = ['svg', 'tex', 'csv', 'dot', 'trace', 'html'] as const;

export type ExportFormat = (typeof EXPORT_FORMATS)[number];

/** What `--as` may ask for in place of the usual figure or table, with the formats that have it. */
export const EXPORT_VIEWS = { rules: ['tex', 'csv'], grid: ['tex', 'csv'], graph: ['dot'] } as const;

export const VIEW_NAMES = Object.keys(EXPORT_VIEWS) as (keyof typeof EXPORT_VIEWS)[];
